// @ts-check
/** @import { Market, TrackRecord } from '../api/answers.js' */
/** @import { Content } from '../ui/dom.js' */
import { ask, v1 } from '../api/client.js';
import { orderTypeTitle } from '../settings/wording.js';
import { href, link, param } from '../shell/route.js';
import { badge, button, card, h, remark, syntheticBadge, table } from '../ui/dom.js';
import { Field } from '../ui/field.js';
import { vacancy, warnings } from '../ui/notices.js';
import { fixed, symbol } from '../ui/numbers.js';
import { shortDate } from '../ui/times.js';
import { orderTypesCard, summaryCard } from './summary.js';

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
 * What a book's commits promised, and what they paid.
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
  const choices = [syntheticBadge(record), book.element, from.element, to.element, button('Show', show)];
  return [
    h('div', { class: 'card-head' }, h('h1', {}, 'Track record'), h('div', { class: 'row inline' }, choices)),
    warnings(record.warnings),
    record.days.length === 0
      ? vacancy(
          `Book ${record.book} has no bid that counts`,
          remark('The record counts each day’s last commit before bidding closed. Previews and late commits stay out.'),
          link('See tomorrow’s bid', 'tomorrow', { date: null }, { class: 'button primary' }),
        )
      : h(
          'div',
          { class: 'stack' },
          record.settledDays > 0 && [summaryCard(record), orderTypesCard(record)],
          daysCard(record),
        ),
  ];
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
        cell: ({ date, scheduleId }) =>
          link(shortDate(date), 'tomorrow', { date, book, entry: scheduleId }, { class: 'unbroken' }),
      },
      { title: 'Paid', unit, cell: (day) => fixed(day.realisedPayoff) },
      { title: 'Expected', unit, cell: (day) => fixed(day.expectedPayoff) },
      { title: 'Promised at least', unit, cell: (day) => fixed(day.payoffQuantile) },
      {
        title: 'Orders',
        cell: (day) => [day.withView && badge('plain', 'own view'), ' ', orderTypeTitle(day.orderType)],
      },
      { title: 'Fills', cell: ({ basis }) => (basis === 'reported' ? 'entered' : (basis ?? '–')) },
      {
        title: 'Promise',
        cell: ({ breached }) =>
          breached === null
            ? badge('plain', 'awaits prices')
            : breached
              ? badge('warn', 'not kept')
              : badge('good', 'kept'),
      },
    ]),
  );
}
