// @ts-check
/** @import { Coverage, Market, SeriesSpan } from '../api/answers.js' */
import { ask, v1 } from '../api/client.js';
import { card, disclosure, h, remark, row, syntheticBadge, table } from '../ui/dom.js';
import { counted, percent } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { addDays, dateAndTime, dateRange, duration, MONTHS, shortDate } from '../ui/times.js';
import { titleOf } from './series.js';

/**
 * A year's calendar for each series.
 * @param {Market} market Having some data.
 * @param {AbortSignal} lifetime
 */
export function coverageCard(market, lifetime) {
  const ends = market.series.flatMap(({ from, to }) => [Number(from.slice(0, 4)), Number(to.slice(0, 4))]);
  const last = Math.max(...ends);
  const year = h(
    'select',
    { 'aria-label': 'Year', change: show },
    Array.from({ length: last - Math.min(...ends) + 1 }, (_, back) => new Option(String(last - back))),
  );
  const region = new Region(lifetime);

  function show() {
    region.show('Loading the calendar', async ({ signal }) => {
      /** @type {Coverage} */
      const { from, series } = await ask(v1`/markets/${market.id}/coverage`, {
        query: { from: `${year.value}-01-01`, to: `${year.value}-12-31` },
        signal,
      });
      const present = market.series.filter((span) => span.from <= `${from.slice(0, 4)}-12-31` && span.to >= from);
      const absent = market.series.filter((span) => !present.includes(span));
      return [
        h(
          'div',
          { class: 'calendars' },
          present.map((span) => calendar(span, from, series.find(({ name }) => name === span.name)?.days ?? [])),
        ),
        absent.length > 0 &&
          disclosure(
            `${absent.length} series with nothing in ${from.slice(0, 4)}`,
            table('Series of other years', absent, [
              { title: 'Series', words: true, cell: (span) => titleOf(span.name) },
              { title: 'Stored', words: true, cell: (span) => dateRange(span.from, span.to) },
            ]),
          ),
      ];
    });
  }

  show();
  const legend = [
    ['whole', 'whole day'],
    ['partial', 'part of it'],
    ['missing', 'missing'],
    ['outside', 'outside the series'],
  ].map(([state, text]) => h('span', { class: 'key' }, h('span', { class: `day ${state}` }), text));
  return card('Coverage', row(syntheticBadge(market), legend, year), region.element);
}

/**
 * @param {SeriesSpan} span
 * @param {string} first
 * @param {number[]} shares Of each day from the first.
 */
function calendar({ name, from, to, gaps, gapCount }, first, shares) {
  const days = shares.map((share, index) => {
    const date = addDays(first, index);
    const state = share >= 1 ? 'whole' : share > 0 ? 'partial' : date < from || date > to ? 'outside' : 'missing';
    return { date, state, text: `${shortDate(date)}: ${percent(share, 0)}` };
  });
  const summary = ['whole', 'partial', 'missing']
    .map((state) => `${days.filter((day) => day.state === state).length} ${state}`)
    .join(', ');
  const months = MONTHS.map((month, index) =>
    h(
      'div',
      { class: 'month' },
      h('span', {}, month),
      days
        .filter(({ date }) => Number(date.slice(5, 7)) === index + 1)
        .map(({ state, text }) => h('span', { class: `day ${state}`, title: text })),
    ),
  );
  return h(
    'div',
    { class: 'stack tight' },
    h('div', { class: 'card-head' }, h('h3', {}, titleOf(name)), remark(dateRange(from, to))),
    h('div', { role: 'img', 'aria-label': `Days of ${titleOf(name)} in ${first.slice(0, 4)}: ${summary}` }, months),
    gapCount === 0
      ? remark('No gaps')
      : disclosure(
          `${counted(gapCount, 'gap')} in all years${gapCount > gaps.length ? `; the latest ${gaps.length}` : ''}`,
          table(`Gaps in ${titleOf(name)}`, gaps.toReversed(), [
            { title: 'From', words: true, cell: (gap) => dateAndTime(gap.start) },
            { title: 'Length', cell: (gap) => duration(gap.minutes * 60_000) },
          ]),
        ),
  );
}
