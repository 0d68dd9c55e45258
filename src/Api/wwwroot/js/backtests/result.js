// @ts-check
/** @import { Line } from './charts.js' */
/** @import { Run } from './run.js' */
import { describeSettings } from '../settings/wording.js';
import { link } from '../shell/route.js';
import { card, disclosure, h, remark, table, tiles } from '../ui/dom.js';
import { warnings } from '../ui/notices.js';
import { counted, fixed, money, percent, perMwh, plain, symbol } from '../ui/numbers.js';
import { shortDate } from '../ui/times.js';
import { inTradersWords } from '../ui/words.js';
import { calibrationChart, cumulativeChart, dailyChart } from './charts.js';
import { glossary, paperTable } from './paperTable.js';
import { dailyFigures, strategyNames } from './run.js';
import { sideBySide } from './sideBySide.js';

/**
 * A finished backtest, with one of its strategies in the charts.
 * @param {Run} run
 * @param {number} strategy
 */
export function runResult(run, strategy) {
  const { currency, request } = run;
  const result = run.strategies[strategy];
  const lead = result.totalPayoff - result.naivePayoff;
  const rows = strategyNames(run).map((name, index) => ({ name, result: run.strategies[index], currency }));
  const paid = dailyFigures(run, strategy, 'realisedPayoff');
  const isUpperBound = result.bids !== null && result.bids.rejectionPayoff !== result.totalPayoff;
  /** @type {Line} */
  const rejected = {
    name: '5% rejected',
    colour: 'loss',
    dash: 'dashdot',
    dates: paid.dates,
    payoffs: run.scored.map((day) => day.strategies[strategy].bid?.rejectionPayoff ?? 0),
  };
  return [
    sideBySide(rows, currency),
    warnings(run.warnings.filter((warning) => !warning.includes('is an upper bound'))),
    card(
      'Cumulative profit',
      remark(describeSettings(request.model, request.strategies[strategy], currency)),
      tiles(
        ['Total profit', money(result.totalPayoff, currency), `in ${counted(run.days, 'day')}`],
        ['Of perfect foresight', percent(result.shareOfPerfectForesight)],
        [lead < 0 ? 'Behind the naive rule' : 'Ahead of the naive rule', money(Math.abs(lead), currency)],
        ['Loss days', plain(result.lossDays), `(${money(result.totalLoss, currency)} in all)`],
      ),
      cumulativeChart(
        [
          { name: rows[strategy].name, colour: 'buy', ...paid },
          ...(isUpperBound ? [rejected] : []),
          {
            name: 'Perfect foresight',
            colour: 'muted',
            dash: 'dot',
            ...dailyFigures(run, strategy, 'perfectForesightPayoff'),
          },
          { name: 'Naive rule', colour: 'sell', dash: 'dash', ...dailyFigures(run, strategy, 'naivePayoff') },
        ],
        currency,
      ),
      remark('Perfect foresight knows the prices. The naive rule trades the mean prices of the last 28 days.'),
    ),
    lossCard(run, strategy),
    h(
      'div',
      { class: 'card' },
      disclosure('Statistics', paperTable(rows), calibration(run), glossary()),
      run.skippedDays.length > 0 &&
        disclosure(
          `${counted(run.skippedDays.length, 'day')} skipped`,
          table('Skipped days', run.skippedDays, [
            { title: 'Day', words: true, cell: (day) => shortDate(day.date) },
            { title: 'Why', words: true, cell: (day) => inTradersWords(day.reason) },
          ]),
        ),
    ),
  ];
}

/** @param {Run} run @param {number} strategy */
function lossCard({ scored, currency }, strategy) {
  const days = scored.map((day) => ({ date: day.date, ...day.strategies[strategy] }));
  const losses = days
    .filter((day) => day.realisedPayoff < 0)
    .sort((one, other) => one.realisedPayoff - other.realisedPayoff);
  const unit = symbol(currency);
  return card(
    'Days and losses',
    null,
    dailyChart(days, currency),
    losses.length === 0
      ? remark('No day lost money.')
      : disclosure(
          `${counted(losses.length, 'loss day')}, worst first`,
          table('Loss days', losses, [
            { title: 'Day', words: true, cell: (day) => link(shortDate(day.date), 'tomorrow', { date: day.date }) },
            { title: 'Expected', unit, cell: (day) => fixed(day.expectedPayoff) },
            { title: 'Promised', unit, cell: (day) => fixed(day.payoffQuantile) },
            { title: 'Paid', unit, cell: (day) => fixed(day.realisedPayoff) },
          ]),
        ),
  );
}

/** @param {Run} run */
const calibration = ({ forecast, currency }) => [
  calibrationChart(forecast.pitHistogram),
  remark(
    `${percent(forecast.belowQ05)} of hourly spreads fell below their 5% quantile, `,
    `and ${percent(forecast.aboveQ95)} above their 95%. `,
    `Pinball loss ${fixed(forecast.pinball, 3)} ${perMwh(currency)}; ${counted(forecast.fallbacks, 'fallback')}.`,
  ),
];
