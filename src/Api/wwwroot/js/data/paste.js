// @ts-check
/** @import { Day, Market, Stored } from '../api/answers.js' */
/** @import { DecimalMark } from '../ui/numbers.js' */
/** @import { Pasted } from './pasted.js' */
import { ask, onlyOnce, pause, v1 } from '../api/client.js';
import { href, param } from '../shell/route.js';
import { card, h, remark, row, table } from '../ui/dom.js';
import { blame, clearErrors, Field, fieldGrid } from '../ui/field.js';
import { action, notice, warnings } from '../ui/notices.js';
import { counted, exact } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { longDate, slotNamesOf } from '../ui/times.js';
import { readPasted } from './pasted.js';
import { isFuel, SERIES, titleOf, unitOf } from './series.js';

/** @typedef {{ names: string[], columns: { series: string, values: (number | null)[] }[] }} Understood */

/** One day's forecasts or prices from the clipboard, shown as they were understood before they are stored. @param {Market} market @param {AbortSignal} lifetime @param {() => void} stored */
export function pasteCard(market, lifetime, stored) {
  const date = new Field({ path: 'date', label: 'Delivery day', type: 'date' }, param('date') ?? market.tomorrow);
  const series = new Field({ path: 'series', label: 'Series', options: [['', 'As headed'], ...SERIES] });
  const mark = new Field({ path: 'decimalMark', label: 'Decimal mark', options: [['', 'As the numbers show'], ['point', 'Point: 1,234.5'], ['comma', 'Comma: 1.234,5']] });
  const fields = [date, series, mark];
  const cells = h('textarea', { rows: 4, spellcheck: 'false', 'aria-label': 'Cells from a spreadsheet', placeholder: 'Load\tWind\tSolar\n42100\t9800\t0\n40300\t9500\t0' });
  const preview = new Region(lifetime, (error) => blame(fields, error));

  function show() {
    clearErrors(fields);
    if (!cells.value.trim()) return preview.clear();
    return preview.show('Reading', async ({ signal }) => {
      await pause(200, signal);
      const pasted = readPasted(cells.value, /** @type {DecimalMark | ''} */ (mark.value));
      if (!date.value) throw date.refusal('needs a value.');
      /** @type {Day} */
      const day = await ask(v1`/markets/${market.id}/days/${date.value}`, { signal });
      return confirmation(day, understand(pasted, series, day, market));
    });
  }

  /** @param {Day} day @param {Understood} understood */
  function confirmation(day, { names, columns }) {
    const [outcome, headers] = [h('div'), onlyOnce()];
    const what = `${new Intl.ListFormat('en-GB').format(columns.map((column) => titleOf(column.series).toLowerCase()))} for ${longDate(day.date)}`;
    const isPrice = columns[0].series === 'price';
    const body = Object.fromEntries(columns.map(({ series: name, values }) => [isPrice ? 'prices' : name, isFuel(name) ? values.find((value) => value !== null) : values]));
    const store = action('Store these values', outcome, async () => {
      /** @type {Stored} */
      const answer = await ask(v1`/markets/${market.id}/days/${day.date}/${isPrice ? 'prices' : 'forecasts'}`, { body, headers });
      cells.value = '';
      series.value = '';
      stored();
      await preview.show('Storing', async () => [
        notice('good', `Stored ${what}: ${counted(answer.stored, 'value')} new or revised. `, h('a', { href: href('tomorrow', { date: day.date }) }, 'See the day')),
        warnings(answer.warnings),
      ]);
    }, 'primary');
    return [
      table('What was understood', names, [
        { title: 'Start', words: true, cell: (name) => name },
        ...columns.map(({ series: name, values }) => ({
          title: titleOf(name),
          unit: unitOf(name, market.currency),
          cell: (/** @type {string} */ _, /** @type {number} */ slot) => (values[slot] === null ? 'blank' : exact(values[slot])),
        })),
      ]),
      row(store, remark(`Nothing is stored yet. This is ${what}.`)),
      outcome,
    ];
  }

  [cells, ...fields.map((field) => field.input)].forEach((input) => input.addEventListener('input', show));
  return card('Paste a day', remark('A value for each hour or quarter-hour'), fieldGrid(fields), cells, preview.element);
}

/** Gives each column its series and each row its slot, or says why it cannot. @param {Pasted} pasted @param {Field} chosen @param {Day} day @param {Market} market @returns {Understood} */
function understand(pasted, chosen, day, market) {
  const columns = pasted.columns.map(({ heading, series, values }) => {
    if (pasted.columns.length > 1 && !series) throw new Error(`Each of several columns needs a heading such as load, wind or solar${heading && `, not “${heading}”`}.`);
    if (pasted.columns.length === 1 && series && chosen.value && series !== chosen.value) throw chosen.refusal(`does not agree with the heading “${heading}”.`);
    if (!series && !chosen.value) throw chosen.refusal('must be chosen, since no heading names it.');
    return { series: series ?? chosen.value, values };
  });
  const series = columns.map((column) => column.series);
  if (new Set(series).size < series.length) throw new Error('Two columns have headings for the same series. Paste one of them.');
  if (series.includes('price') && series.length > 1) throw new Error('Paste the auction’s prices apart from the forecasts.');
  if (series[0] === 'price' && columns[0].values.includes(null)) throw new Error('A price is blank. The auction’s result needs every one.');
  const varying = columns.find((column) => isFuel(column.series) && new Set(column.values.filter((value) => value !== null)).size !== 1);
  if (varying) throw new Error(`${titleOf(varying.series)} takes one price for the whole day.`);

  const count = columns[0].values.length;
  if (count === 1 && series.every(isFuel)) return { names: ['All day'], columns };
  if (count !== day.hours && count !== day.hours * 4) {
    throw new Error(`${longDate(day.date)} has ${day.hours} hours, so it needs ${day.hours} or ${day.hours * 4} values. You pasted ${count}.`);
  }
  const energy = count > day.hours && pasted.columns.find(({ heading }, place) => /MWh/i.test(heading) && unitOf(series[place], market.currency) === 'MW');
  if (energy) throw new Error(`“${energy.heading}” is energy, and a quarter-hour’s MWh are not its MW. Paste MW, or upload the file, which converts units.`);
  const names = slotNamesOf(day, market.timeZone, count);
  const astray = pasted.times?.findIndex((time, slot) => !names[slot].startsWith(time)) ?? -1;
  if (astray >= 0) throw new Error(`Value ${astray + 1} is marked ${pasted.times?.[astray]}, but that slot starts at ${names[astray]} in ${market.timeZone}.`);
  return { names, columns };
}
