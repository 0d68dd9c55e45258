// @ts-check
/** @import { BreachCount, Market, TrackRecord } from '../api/answers.js' */
/** @import { Content } from '../ui/dom.js' */
import { ask, v1 } from '../api/client.js';
import { href, link, param } from '../shell/route.js';
import { badge, card, h, remark, syntheticBadge, table, tiles } from '../ui/dom.js';
import { Field } from '../ui/field.js';
import { vacancy, warnings } from '../ui/notices.js';
import { counted, fixed, money, percent, plain, pValue, symbol } from '../ui/numbers.js';
import { shortDate } from '../ui/times.js';
import { cumulativeChart, dailyChart } from './charts.js';
import { sections } from './sections.js';

/**
 * @param {string} url
 * @param {Parameters<typeof ask>[1]} call
 * @returns {Promise<TrackRecord>} With the days of every page.
 */
async function loadRecord(url, call) {
  /** @type {TrackRecord} */
  const record = await ask(url, call);
  return record.next
    ? { ...record, days: [...record.days, ...(await loadRecord(record.next, { signal: call?.signal })).days] }
    : record;
}

/**
 * What a book's committed schedules promised, and what they paid.
 * @param {Market} market
 * @param {AbortSignal} signal
 * @returns {Promise<Content>}
 */
export async function recordView(market, signal) {
  const record = await loadRecord(v1`/markets/${market.id}/track-record`, {
    query: { book: param('book'), from: param('from'), to: param('to') },
    signal,
  });
  const book = new Field({ label: 'Book', options: record.books.map((name) => [name, name]) }, record.book);
  const [from, to] = [
    ['from', 'From'],
    ['to', 'To'],
  ].map(([name, label]) => new Field({ label, type: 'date' }, param(name) ?? ''));
  const show = () => {
    location.hash = href('record', { book: book.value, from: from.value || null, to: to.value || null });
  };
  book.input.addEventListener('change', show);
  return [
    sections(
      syntheticBadge(record),
      book.element,
      from.element,
      to.element,
      h('button', { type: 'button', click: show }, 'Show'),
    ),
    warnings(record.warnings),
    record.days.length === 0
      ? vacancy(
          `Book ${record.book} has no schedule that counts`,
          remark(
            'The record counts each day’s last schedule committed before gate closure. Previews and late commits stay out of it.',
          ),
          link('See tomorrow’s schedule', 'tomorrow', { date: null }, { class: 'button primary' }),
        )
      : h('div', { class: 'stack' }, summary(record), daysCard(record)),
  ];
}

/** @param {string} label @param {BreachCount} count @returns {[string, string, string]} */
const breachTile = (label, { breaches, tradedDays, promisedRate, pValue: chance }) => [
  label,
  `${plain(breaches)} of ${plain(tradedDays)}`,
  `promised ${percent(promisedRate)}; p-value ${pValue(chance)}`,
];

/** @param {TrackRecord} record */
function summary(record) {
  const { currency, dayBreaches, recentDayBreaches } = record;
  const settled = record.days.flatMap(({ realisedPayoff, ...day }) =>
    realisedPayoff === null ? [] : [{ ...day, realisedPayoff }],
  );
  const dates = settled.map((day) => day.date);
  return (
    settled.length > 0 &&
    card(
      'Promised and realised',
      remark(`${counted(record.settledDays, 'day')} settled, ${plain(record.unsettledDays)} waiting for prices`),
      tiles(
        ['Realised', money(record.realisedPayoff, currency)],
        ['Expected', money(record.expectedPayoff, currency)],
        ['Loss days', plain(record.lossDays), `(${money(record.totalLoss, currency)} in all)`],
        breachTile('Days below their quantile', dayBreaches),
        recentDayBreaches.tradedDays < dayBreaches.tradedDays && breachTile('Lately', recentDayBreaches),
      ),
      h(
        'div',
        { class: 'halves' },
        cumulativeChart(
          [
            { name: 'Realised', colour: 'buy', dates, payoffs: settled.map((day) => day.realisedPayoff) },
            {
              name: 'Expected',
              colour: 'muted',
              dash: 'dash',
              dates,
              payoffs: settled.map((day) => day.expectedPayoff),
            },
          ],
          currency,
        ),
        dailyChart(settled, currency),
      ),
    )
  );
}

/** @param {TrackRecord} record */
function daysCard({ days, book, currency }) {
  const unit = symbol(currency);
  return card(
    'Days',
    null,
    table('Days', days.toReversed(), [
      {
        title: 'Day',
        words: true,
        cell: ({ date, scheduleId }) => link(shortDate(date), 'tomorrow', { date, book, schedule: scheduleId }),
      },
      {
        title: 'Promise',
        words: true,
        cell: ({ breached }) =>
          breached === null
            ? badge('plain', 'awaits prices')
            : breached
              ? badge('warn', 'below its quantile')
              : badge('good', 'kept'),
      },
      { title: 'Trades', cell: (day) => plain(day.trades) },
      { title: 'Expected', unit, cell: (day) => fixed(day.expectedPayoff) },
      { title: 'Promised at least', unit, cell: (day) => fixed(day.payoffQuantile) },
      { title: 'Realised', unit, cell: (day) => fixed(day.realisedPayoff) },
    ]),
  );
}
