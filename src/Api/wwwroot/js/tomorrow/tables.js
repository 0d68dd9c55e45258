// @ts-check
/** @import { Schedule, Trade } from '../api/answers.js' */
/** @import { Column } from '../ui/dom.js' */
import { tailOf } from '../settings/wording.js';
import { card, disclosure, remark, table } from '../ui/dom.js';
import { chance, fixed, perMwh, plain, symbol } from '../ui/numbers.js';
import { slotNames } from '../ui/times.js';

/** @param {Schedule} schedule @param {string} paidTitle @returns {(Column<Trade> | false)[]} */
function tradeColumns({ slots, currency, request, realisedPayoff }, paidTitle) {
  const starts = slots.map((slot) => slot.start);
  const [names, unit] = [slotNames(starts), symbol(currency)];
  return [
    { title: 'Buy', words: true, cell: (trade) => names[starts.indexOf(trade.buyAt)] },
    { title: 'Sell', words: true, cell: (trade) => names[starts.indexOf(trade.sellAt)] },
    { title: 'Stored', unit: 'MWh', cell: (trade) => plain(trade.energyMwh) },
    { title: 'Expected', unit, cell: (trade) => fixed(trade.expectedPayoff) },
    { title: `${tailOf(request)} quantile`, unit, cell: (trade) => fixed(trade.payoffQuantile) },
    { title: `Mean of worst ${tailOf(request)}`, unit, cell: (trade) => fixed(-trade.expectedShortfall) },
    { title: 'Chance of loss', cell: (trade) => chance(trade.lossProbability) },
    realisedPayoff !== null && { title: paidTitle, unit, cell: (trade) => fixed(trade.realisedPayoff) },
  ];
}

/** @param {Schedule} schedule */
export const tradesCard = (schedule) =>
  schedule.trades.length > 0 &&
  card(
    'Trades',
    null,
    table('Trades', schedule.trades, tradeColumns(schedule, schedule.id ? 'Realised' : 'Would have paid')),
    schedule.remainderMwh > 0 &&
      remark(
        `Whole lots leave ${plain(schedule.remainderMwh)} MWh in the battery. It is paid for, and valued at nothing.`,
      ),
    remark(schedule.risk.method),
  );

/** @param {Schedule} schedule */
export const refusedCard = (schedule) =>
  schedule.rejected.length > 0 &&
  card(
    'Best trades refused',
    null,
    table('Best trades refused', schedule.rejected, [
      ...tradeColumns(schedule, 'Would have paid').filter((column) => column && !column.title.startsWith('Mean of')),
      { title: 'Why', words: true, cell: (trade) => remark(trade.reason) },
    ]),
  );

/** @param {Schedule} schedule */
export function slotsTable({ slots, priceCurve, currency, realisedPayoff }) {
  const [names, unit] = [slotNames(slots.map((slot) => slot.start)), perMwh(currency)];
  return disclosure(
    'Every slot',
    table('Every slot', slots, [
      { title: 'Start', words: true, cell: (_, index) => names[index] },
      { title: 'UTC offset', words: true, cell: (slot) => slot.start.slice(-6) },
      { title: 'Buy', unit: 'MW', cell: (slot) => plain(slot.buyMw) },
      { title: 'Sell', unit: 'MW', cell: (slot) => plain(slot.sellMw) },
      { title: 'Charge at end', unit: 'MWh', cell: (slot) => plain(slot.chargeMwh) },
      { title: '5% quantile', unit, cell: (_, index) => fixed(priceCurve[index].q05) },
      { title: 'Forecast', unit, cell: (_, index) => fixed(priceCurve[index].mean) },
      { title: '95% quantile', unit, cell: (_, index) => fixed(priceCurve[index].q95) },
      realisedPayoff !== null && {
        title: 'Auction price',
        unit,
        cell: (_, index) => fixed(priceCurve[index].realised),
      },
    ]),
  );
}
