// @ts-check
/** @import { Schedule, Trade } from '../../api/answers.js' */
/** @import { Column } from '../../ui/dom.js' */
import { tailOf } from '../../settings/wording.js';
import { disclosure, remark, table } from '../../ui/dom.js';
import { chance, fixed, plain, symbol } from '../../ui/numbers.js';
import { slotNames } from '../../ui/times.js';
import { inTradersWords } from '../../ui/words.js';

/** @param {Schedule} schedule @param {string} paidTitle @returns {(Column<Trade> | false)[]} */
function tradeColumns({ slots, currency, request, realisedPayoff }, paidTitle) {
  const starts = slots.map((slot) => slot.start);
  const [names, unit] = [slotNames(starts), symbol(currency)];
  return [
    { title: 'Buy', words: true, cell: (trade) => names[starts.indexOf(trade.buyAt)] },
    { title: 'Sell', words: true, cell: (trade) => names[starts.indexOf(trade.sellAt)] },
    { title: 'Stored', unit: 'MWh', cell: (trade) => plain(trade.energyMwh) },
    { title: 'Expected', unit, cell: (trade) => fixed(trade.expectedPayoff) },
    { title: 'Bad day', unit, cell: (trade) => fixed(trade.payoffQuantile) },
    { title: `Mean of worst ${tailOf(request)}`, unit, cell: (trade) => fixed(-trade.expectedShortfall) },
    { title: 'Chance of loss', cell: (trade) => chance(trade.lossProbability) },
    realisedPayoff !== null && { title: paidTitle, unit, cell: (trade) => fixed(trade.realisedPayoff) },
  ];
}

/** @param {Schedule} schedule */
export const tradesTable = (schedule) =>
  schedule.trades.length > 0 &&
  disclosure(
    'Every trade',
    table('Trades', schedule.trades, tradeColumns(schedule, schedule.id ? 'Paid' : 'Would have paid')),
    schedule.remainderMwh > 0 &&
      remark(
        `Whole lots leave ${plain(schedule.remainderMwh)} MWh in the battery. It is paid for, and valued at nothing.`,
      ),
  );

/** @param {Schedule} schedule */
export const refusedTrades = (schedule) =>
  schedule.rejected.length > 0 &&
  disclosure(
    'Best trades refused',
    table('Best trades refused', schedule.rejected, [
      ...tradeColumns(schedule, 'Would have paid').filter((column) => column && !column.title.startsWith('Mean of')),
      { title: 'Why', words: true, cell: (trade) => remark(inTradersWords(trade.reason ?? '')) },
    ]),
  );
