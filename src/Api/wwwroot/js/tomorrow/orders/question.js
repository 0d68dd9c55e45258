// @ts-check
/** @import { Bid, Entry } from '../../api/answers.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Morning } from '../morning.js' */
/** @import { MorningQuestion } from '../questions.js' */
import { DayAxis } from '../../day/axis.js';
import { orderTypeTitle } from '../../settings/wording.js';
import { button, h, remark } from '../../ui/dom.js';
import { warnings } from '../../ui/notices.js';
import { counted } from '../../ui/numbers.js';
import { capitalised } from '../../ui/words.js';
import { axisOf, isIdle, typeOf } from '../entry.js';
import { sheetStyle } from '../sheet.js';
import { batteryDay } from './batteryDay.js';
import { breakdown } from './breakdown.js';
import { ordersChart } from './chart.js';
import { hoursOf, likeliestOrders, SIDES } from './flows.js';
import { exportToNordPool } from './nordPool.js';
import { orderTypes } from './orderTypes.js';
import { refusedTrades, tradesTable } from './schedule.js';
import { ordersTables, slotsTable, statistics } from './tables.js';

/** @param {Morning} morning @param {DayDesk} desk @returns {MorningQuestion} */
export function ordersQuestion(morning, desk) {
  const [{ entry, inputs }, title] = [morning, 'What do I bid?'];
  if (!entry)
    return { title, answer: 'No bid yet', body: [h('div', {}, batteryDay(new DayAxis(inputs.starts), morning, desk))] };

  const cautions = ownWarnings(entry, morning);
  const toRead = cautions.length > 0 && `${counted(cautions.length, 'caution')} to read`;
  return {
    title,
    answer: [isIdle(entry) ? 'Nothing' : orderTypeTitle(typeOf(entry)), toRead].filter(Boolean).join('; '),
    tone: entry.stale ? 'warn' : undefined,
    commands: [
      entry.orders && entry.id && !isIdle(entry) && button('For Nord Pool…', () => exportToNordPool(entry)),
      sheetStyle(),
    ],
    body: [
      orderTypes(entry, morning, desk),
      warnings(cautions),
      entry.orders && entry.orderType !== 'market' && !entry.outcome && likeliestFills(entry),
      h('div', {}, ordersChart(entry), batteryDay(axisOf(entry), morning, desk)),
      entry.orders &&
        entry.orderType !== 'market' &&
        !isIdle(entry) &&
        remark(
          'The deeper a slot’s shade, the likelier it is to trade.',
          entry.orderType === 'spread-blocks' &&
            ' A pair is taken when its two blocks together beat their limits, even if one alone does not.',
        ),
      breakdown(entry),
      h(
        'div',
        { class: 'stack tight' },
        entry.orders ? ordersTables(entry) : [tradesTable(entry), refusedTrades(entry)],
        slotsTable(entry),
        statistics(entry),
      ),
    ],
  };
}

/** What dozens of blocks come to, in hours. @param {Bid} bid */
function likeliestFills(bid) {
  const likeliest = likeliestOrders(bid.orders);
  const sides = SIDES.flatMap((side) => {
    const own = likeliest.filter((order) => order.side === side);
    return own.length ? `${capitalised(side)} ${hoursOf(own, axisOf(bid))}.` : [];
  });
  return sides.length > 0 && h('p', {}, h('strong', {}, 'Likeliest fills: '), sides.join(' '));
}

/** Those that no other part of the page gives. @param {Entry} entry @param {Morning} morning */
function ownWarnings(entry, { day }) {
  const told = [
    'This is stale',
    'is a synthetic market',
    ...day.checks.map((check) => check.detail),
    ...(entry.outcome?.warnings ?? []),
    ...(entry.orders ? entry.leftOut.map((type) => type.reason) : []),
  ];
  return entry.warnings.filter((warning) => !told.some((text) => warning.includes(text)));
}
