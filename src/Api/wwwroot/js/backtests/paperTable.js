// @ts-check
/** @import { StrategyResult } from '../api/answers.js' */
import { remark, table } from '../ui/dom.js';
import { fixed, percent, plain, pValue, symbol } from '../ui/numbers.js';

/** @param {number | null} mean @param {number | null} error */
const withError = (mean, error) => (error === null ? fixed(mean) : `${fixed(mean)} ± ${fixed(error)}`);

/** A bid has no single trades. @param {number} count @param {StrategyResult} result */
const ofTrades = (count, { trades, bids }) => (bids ? '–' : `${plain(count)} of ${plain(trades)}`);

/**
 * The figures that the paper reports, and then the benchmarks, with a column for each result.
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
    ['Losing trades', false, (result) => ofTrades(result.losingTrades, result)],
    ['Trades below their quantile', false, (result) => ofTrades(result.quantileBreaches, result)],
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

export const glossary = () =>
  remark(
    'A day’s quantile is the least that it was promised to pay. Kupiec’s p-value asks whether days fell below it as ',
    'often as they should: under 0.05, they did not. Pinball loss is the error of the whole forecast range, where ',
    'lower is better. The calibration bars are level when the forecast’s odds are right.',
  );

/** @param {StrategyResult} result */
function daysByTrades({ daysByTradeCount, bids }) {
  if (bids) return '–';
  const days = [0, 0, 0, 0];
  for (const [trades, count] of Object.entries(daysByTradeCount)) days[Math.min(Number(trades), 3)] += count;
  return days.map(plain).join(' / ');
}
