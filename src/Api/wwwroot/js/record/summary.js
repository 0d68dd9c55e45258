// @ts-check
/** @import { TrackRecord } from '../api/answers.js' */
import { cumulativeChart, dailyChart } from '../backtests/charts.js';
import { orderTypeTitle } from '../settings/wording.js';
import { card, disclosure, h, remark, table, tiles } from '../ui/dom.js';
import { counted, fixed, money, percent, plain, pValue, symbol } from '../ui/numbers.js';
import { promiseKept } from './wording.js';

/** @param {TrackRecord} record */
export function summaryCard(record) {
  const { currency, dayBreaches, recentDayBreaches } = record;
  const settled = record.days.flatMap(({ realisedPayoff, ...day }) =>
    realisedPayoff === null ? [] : [{ ...day, realisedPayoff }],
  );
  const dates = settled.map((day) => day.date);
  const simulated = settled.filter((day) => day.basis === 'simulated').length;
  const { promisedRate } = dayBreaches;
  const hasOlder = recentDayBreaches.tradedDays < dayBreaches.tradedDays;
  const spans = [{ name: 'All days', ...dayBreaches }, ...(hasOlder ? [{ name: 'Lately', ...recentDayBreaches }] : [])];
  return card(
    'Promised and paid',
    remark(`${counted(record.settledDays, 'day')} settled, ${plain(record.unsettledDays)} waiting for prices`),
    tiles(
      [
        'Paid',
        money(record.realisedPayoff, currency),
        simulated ? `(${counted(simulated, 'day')} simulated)` : undefined,
      ],
      ['Expected', money(record.expectedPayoff, currency)],
      ['Loss days', plain(record.lossDays), `(${money(record.totalLoss, currency)} in all)`],
      promisedRate !== null && [
        'Promise kept',
        promiseKept(dayBreaches),
        `(should be ${percent(1 - promisedRate, 0)})`,
      ],
      hasOlder && ['Lately', promiseKept(recentDayBreaches)],
    ),
    h(
      'div',
      { class: 'halves' },
      cumulativeChart(
        [
          { name: 'Paid', colour: 'buy', dates, payoffs: settled.map((day) => day.realisedPayoff) },
          { name: 'Expected', colour: 'muted', dash: 'dash', dates, payoffs: settled.map((day) => day.expectedPayoff) },
        ],
        currency,
      ),
      dailyChart(settled, currency),
    ),
    disclosure(
      'Statistics',
      table('Promises not kept', spans, [
        { title: 'Promises not kept', words: true, cell: (span) => span.name },
        { title: 'Share', cell: (span) => percent(span.rate) },
        { title: 'Allowed for', cell: (span) => percent(span.promisedRate) },
        { title: 'p-value', cell: (span) => pValue(span.pValue) },
      ]),
      remark('The p-value is the chance of so many misses if the risk figures were right. Below 0.05, doubt them.'),
    ),
  );
}

/** @param {TrackRecord} record */
export function orderTypesCard({ byOrderType, fills, currency }) {
  const unit = symbol(currency);
  const [real, simulated] = [fills.reportedPayoff, fills.simulatedPayoff].map((amount) => money(amount, currency));
  return card(
    'By order type',
    null,
    table('By order type', byOrderType, [
      { title: 'Order type', words: true, cell: (own) => orderTypeTitle(own.orderType) },
      { title: 'Days', cell: (own) => plain(own.settledDays) },
      { title: 'Expected', unit, cell: (own) => fixed(own.expectedPayoff) },
      { title: 'Paid', unit, cell: (own) => fixed(own.realisedPayoff) },
      { title: 'Loss days', cell: (own) => plain(own.lossDays) },
      { title: 'Promise kept', cell: (own) => promiseKept(own.dayBreaches) },
      {
        title: 'Filled as simulated',
        cell: ({ fills: own }) =>
          own.reportedDays ? `${own.matchedDays} of ${counted(own.reportedDays, 'day')}` : '–',
      },
    ]),
    remark(
      fills.reportedDays
        ? `The real fills of ${counted(fills.reportedDays, 'day')} paid ${real}, against ${simulated} simulated. `
        : 'No fills have been entered. ',
      'A bid without fills counts at what the simulated auction pays. ',
      fills.imbalanceDays > 0 &&
        `On ${counted(fills.imbalanceDays, 'day')} the fills left ${plain(fills.imbalanceMwh)} MWh to be traded ` +
          'elsewhere, whose cost is in no figure here.',
    ),
  );
}
