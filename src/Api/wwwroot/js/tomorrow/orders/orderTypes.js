// @ts-check
/** @import { Entry, Risk, TrackRecord } from '../../api/answers.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Morning } from '../morning.js' */
import { promiseKept } from '../../record/wording.js';
import { ORDER_TYPES } from '../../settings/catalogue.js';
import { orderTypeTitle, tailOf } from '../../settings/wording.js';
import { badge, button, h, remark, table } from '../../ui/dom.js';
import { blame } from '../../ui/field.js';
import { chance, money } from '../../ui/numbers.js';
import { typeOf } from '../entry.js';

const MEANINGS = new Map([
  ['market', 'Fixed hours, at any price'],
  ['spread-blocks', 'A buy and a sell, taken only if they pay'],
  ['exclusive-groups', 'The auction picks the best hours'],
  ['schedule', 'Fixed hours, chosen trade by trade'],
]);

/** @param {TrackRecord | null} record @param {string} type */
function recordOf(record, type) {
  const own = record?.byOrderType.find(({ orderType }) => orderType === type);
  return own?.dayBreaches.tradedDays ? promiseKept(own.dayBreaches) : 'No days yet';
}

/** The order types side by side. @param {Entry} entry @param {Morning} morning @param {DayDesk} desk */
export function orderTypesTable(entry, { compared, record }, desk) {
  const { currency } = entry;
  /** @type {Map<string, Risk>} */
  const risks = new Map(compared?.alternatives.map((other) => [other.orderType, other]));
  [compared, entry].forEach((own) => own && risks.set(typeOf(own), own.risk));
  const rows = [...ORDER_TYPES.keys()].flatMap((type) => {
    const risk = risks.get(type);
    return risk ? [{ type, risk }] : [];
  });

  /** @param {string} type */
  function choice(type) {
    if (type === typeOf(entry)) return badge('good', 'Chosen');
    const use = button('Use', () => desk.settings.set('orderType', type), 'quiet');
    use.ariaLabel = `Use ${orderTypeTitle(type).toLowerCase()}`;
    return !entry.id && use;
  }

  return h(
    'div',
    { class: 'stack tight order-types' },
    table('Order types', rows, [
      {
        title: 'Order type',
        words: true,
        cell: ({ type }) => [h('strong', {}, orderTypeTitle(type)), ' ', choice(type), h('small', {}, MEANINGS.get(type))],
      },
      { title: 'Expected', cell: ({ risk }) => money(risk.expectedPayoff, currency) },
      { title: 'Bad day', unit: `${tailOf(entry.request)} are worse`, cell: ({ risk }) => money(risk.payoffQuantile, currency) },
      { title: 'Chance of loss', cell: ({ risk }) => chance(risk.lossProbability) },
      { title: 'Promise kept', unit: `in book ${entry.book}`, cell: ({ type }) => recordOf(record, type) },
    ]),
    compared?.leftOut.map(({ orderType, reason }) =>
      remark(h('strong', {}, `No ${orderTypeTitle(orderType).toLowerCase()}. `), blame(desk.settings.fields, reason, false)),
    ),
  );
}
