// @ts-check
/** @import { Bid, Entry, Order } from '../../api/answers.js' */
import { tailOf } from '../../settings/wording.js';
import { badge, disclosure, remark, table, tiles } from '../../ui/dom.js';
import { chance, counted, fixed, money, perMwh, plain } from '../../ui/numbers.js';
import { capitalised } from '../../ui/words.js';
import { axisOf, isIdle } from '../entry.js';
import { chargeRanges, chargeText } from './chart.js';
import { flowsOf, hoursOf, SIDES } from './flows.js';

/** @param {Order} order */
function powerOf({ periods }) {
  const all = periods.map(({ mw }) => mw);
  return [...new Set([Math.min(...all), Math.max(...all)].map(plain))].join(' to ');
}

/** @param {Bid} bid */
export function ordersTables(bid) {
  const { orders, outcome, currency } = bid;
  const axis = axisOf(bid);
  const tie = (/** @type {Order} */ { exclusiveGroup, spreadWith }) =>
    exclusiveGroup ? `group ${exclusiveGroup}` : spreadWith ? `with ${spreadWith}` : '';
  const fold = disclosure(
    'Every order',
    table('Orders', orders, [
      { title: 'Order', words: true, cell: (order) => order.id },
      { title: 'Side', words: true, cell: (order) => `${capitalised(order.side)} ${tie(order)}` },
      { title: 'Hours', words: true, cell: (order) => hoursOf([order], axis) },
      { title: 'Volume', unit: 'MW', cell: powerOf },
      { title: 'Limit', unit: perMwh(currency), cell: (order) => fixed(order.limitPrice) },
      {
        title: 'Chance of a fill',
        cell: ({ acceptanceProbability: share }) => (share === null ? '–' : chance(share)),
      },
      !!outcome && {
        title: outcome.basis === 'reported' ? 'Filled' : 'Simulated',
        cell: (order) => outcome.accepted.includes(order.id) && badge('good', 'accepted'),
      },
    ]),
    remark(`${counted(orders.length, 'order')}. Submit all of them.`),
  );
  return orders.length > 0 && fold;
}

/** @param {Entry} entry */
export function slotsTable(entry) {
  const [{ names }, unit, charges] = [axisOf(entry), perMwh(entry.currency), chargeRanges(entry)];
  const [buying, selling] = SIDES.map((side) => flowsOf(entry, side).offered);
  return disclosure(
    'Every slot',
    table('Every slot', entry.priceCurve, [
      { title: 'Start', words: true, cell: (_, slot) => names[slot] },
      { title: 'UTC offset', words: true, cell: (band) => band.start.slice(-6) },
      { title: 'Buy at most', unit: 'MW', cell: (_, slot) => plain(buying[slot]) },
      { title: 'Sell at most', unit: 'MW', cell: (_, slot) => plain(selling[slot]) },
      { title: 'Charge at end', unit: 'MWh', cell: (_, slot) => chargeText(charges[slot]) },
      { title: 'Low (5%)', unit, cell: (band) => fixed(band.q05) },
      { title: 'Forecast', unit, cell: (band) => fixed(band.mean) },
      { title: 'High (95%)', unit, cell: (band) => fixed(band.q95) },
      entry.priceCurve[0].realised !== null && { title: 'Auction price', unit, cell: (band) => fixed(band.realised) },
    ]),
  );
}

/** @param {Entry} entry */
export function statistics(entry) {
  const [{ risk, currency }, tail] = [entry, tailOf(entry.request)];
  return (
    !isIdle(entry) &&
    disclosure(
      'Statistics',
      tiles(
        [`${tail} quantile, the “bad day”`, money(risk.payoffQuantile, currency)],
        [`Mean of the worst ${tail}`, money(-risk.expectedShortfall, currency)],
      ),
      remark(risk.method),
    )
  );
}
