// @ts-check
/** @import { Comparison, PairedTest } from '../api/answers.js' */
/** @import { Run } from './run.js' */
import { ask, v1 } from '../api/client.js';
import { describeSettings } from '../settings/wording.js';
import { card, disclosure, h, remark, table } from '../ui/dom.js';
import { notice, warnings, wordsOf } from '../ui/notices.js';
import { counted, fixed, perMwh, pValue, symbol } from '../ui/numbers.js';
import { calibrationChart, cumulativeChart } from './charts.js';
import { glossary, paperTable } from './paperTable.js';
import { dailyFigures, titleOf } from './run.js';
import { sideBySide } from './sideBySide.js';

const SIGNIFICANCE = 0.05;

/**
 * Two runs side by side. The second shows its strategy in the same place, or else its first.
 * @param {Run} first
 * @param {Run} second
 * @param {number} strategy
 * @param {AbortSignal} signal
 */
export async function comparison(first, second, strategy, signal) {
  const sides = [
    { name: 'A', run: first, place: strategy },
    { name: 'B', run: second, place: second.strategies[strategy] ? strategy : 0 },
  ];
  const tests = await ask(v1`/backtests/${first.id}/comparison/${second.id}`, { signal }).then(
    (answer) => testsTable(answer, strategy, first.currency),
    (error) => notice('warn', wordsOf(error)),
  );
  const rows = sides.map(({ name, run, place }) => ({ name, result: run.strategies[place], currency: run.currency }));
  const [ownDays, otherDays] = [first, second].map((run) => run.scored.map((day) => day.date).join());
  return [
    ownDays !== otherDays &&
      notice('warn', 'The two runs do not cover the same days, so their totals are not like for like.'),
    warnings(sides.flatMap(({ name, run }) => run.warnings.map((warning) => `${name}: ${warning}`))),
    card(
      'Cumulative profit',
      null,
      h(
        'div',
        {},
        sides.map(({ name, run, place }) =>
          remark(
            h('strong', {}, `${name} `),
            describeSettings(run.request.model, run.request.strategies[place], run.currency),
          ),
        ),
      ),
      cumulativeChart(
        sides.map(({ name, run, place }, index) => ({
          name: `${name}: ${titleOf(run)}`,
          colour: index ? 'sell' : 'buy',
          dash: index ? 'dash' : undefined,
          ...dailyFigures(run, place, 'realisedPayoff'),
        })),
        first.currency,
      ),
    ),
    sideBySide(rows, first.currency),
    card('Is the difference chance?', null, tests),
    h(
      'div',
      { class: 'card' },
      disclosure(
        'Statistics',
        paperTable(rows),
        h(
          'div',
          { class: 'halves' },
          sides.map(({ name, run }) =>
            h('div', {}, h('h3', {}, `Calibration of ${name}`), calibrationChart(run.forecast.pitHistogram)),
          ),
        ),
        glossary(),
      ),
    ),
  ];
}

/** @param {Comparison} answer @param {number} strategy @param {string} currency */
function testsTable({ days, daysLeftOut, pinball, payoffs }, strategy, currency) {
  /** `sign` is that of a difference in the first run's favour. */
  const rows = [
    { label: `Forecast error (pinball loss), ${perMwh(currency)}`, test: pinball, sign: -1 },
    { label: `Payoff, ${symbol(currency)}`, test: payoffs[strategy], sign: 1 },
  ].filter(({ test }) => test);
  return [
    table('Tests', rows, [
      { title: 'Daily mean', words: true, cell: ({ label }) => label },
      { title: 'A', cell: ({ test }) => fixed(test.firstMean, 3) },
      { title: 'B', cell: ({ test }) => fixed(test.secondMean, 3) },
      { title: 'A − B', cell: ({ test }) => fixed(test.meanDifference, 3) },
      { title: 'Verdict', words: true, cell: ({ test, sign }) => verdict(test, sign) },
    ]),
    remark(
      `On the ${counted(days, 'day')} that both scored`,
      daysLeftOut > 0 && `; ${counted(daysLeftOut, 'day')} scored by only one left out`,
      '.',
    ),
    disclosure(
      'The test',
      table('Diebold-Mariano test', rows, [
        { title: 'Diebold-Mariano test, two-sided', words: true, cell: ({ label }) => label },
        { title: 'Statistic', cell: ({ test }) => fixed(test.statistic) },
        { title: 'p-value', cell: ({ test }) => pValue(test.pValue) },
      ]),
      remark(
        'The p-value is the chance of so large a difference between equals. Below 0.05, one run is called better.',
      ),
    ),
  ];
}

/** @param {PairedTest} test @param {number} sign */
function verdict(test, sign) {
  if (test.pValue === null) return test.meanDifference ? 'The difference does not vary' : 'The same';
  if (test.pValue >= SIGNIFICANCE) return 'Could be chance';
  return `${test.meanDifference * sign > 0 ? 'A' : 'B'} is better`;
}
