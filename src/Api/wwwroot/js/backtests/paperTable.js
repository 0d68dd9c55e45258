// @ts-check
/** @import { StrategyResult } from '../api/answers.js' */
import { table } from '../ui/dom.js';
import { fixed, percent, plain, pValue, symbol } from '../ui/numbers.js';

/** @param {number | null} mean @param {number | null} error */
const withError = (mean, error) => (error === null ? fixed(mean) : `${fixed(mean)} ± ${fixed(error)}`);

/**
 * The figures that the paper reports, and then the yardsticks, with a column for each result.
 * @param {{ name: string, result: StrategyResult, currency: string }[]} columns
 */
export function paperTable(columns) {
  /**
   * A label, whether it is money, and the figure.
   * @type {[string, boolean, (result: StrategyResult) => string][]}
   */
  const rows = [
    ['Total profit', true, (result) => fixed(result.totalPayoff)],
    ['Mean a day, ± standard error', true, (result) => withError(result.meanPayoff, result.standardError)],
    [
      'Mean a traded day, ± standard error',
      true,
      (result) => withError(result.meanPayoffPerTradedDay, result.standardErrorPerTradedDay),
    ],
    ['Loss days', false, (result) => plain(result.lossDays)],
    ['Total loss', true, (result) => fixed(result.totalLoss)],
    ['Mean loss', true, (result) => fixed(result.meanLoss)],
    ['Days with 0 / 1 / 2 / more trades', false, daysByTrades],
    ['Losing trades', false, (result) => `${plain(result.losingTrades)} of ${plain(result.trades)}`],
    ['Trades below their quantile', false, (result) => `${plain(result.quantileBreaches)} of ${plain(result.trades)}`],
    [
      'Days below their quantile (promised)',
      false,
      ({ dayBreaches }) => `${percent(dayBreaches.rate)} (${percent(dayBreaches.promisedRate)})`,
    ],
    ['Kupiec’s p-value for that rate', false, ({ dayBreaches }) => pValue(dayBreaches.kupiec?.pValue)],
    ['Expected profit', true, (result) => fixed(result.expectedPayoff)],
    ['Naive rule', true, (result) => fixed(result.naivePayoff)],
    ['Perfect foresight', true, (result) => fixed(result.perfectForesightPayoff)],
    ['Share of perfect foresight', false, (result) => percent(result.shareOfPerfectForesight)],
  ];
  return table('Results', rows, [
    { title: 'Figure', words: true, cell: ([label]) => label },
    ...columns.map(({ name, result, currency }) => ({
      title: name,
      cell: (/** @type {typeof rows[number]} */ [, isMoney, figure]) =>
        `${figure(result)}${isMoney && figure(result) !== '–' ? ` ${symbol(currency)}` : ''}`,
    })),
  ]);
}

/** @param {StrategyResult} result */
function daysByTrades({ daysByTradeCount }) {
  const days = [0, 0, 0, 0];
  for (const [trades, count] of Object.entries(daysByTradeCount)) days[Math.min(Number(trades), 3)] += count;
  return days.map(plain).join(' / ');
}
