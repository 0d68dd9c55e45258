// @ts-check
/** @import { Day, Market, Stored } from '../api/answers.js' */
/** @import { DecimalMark } from '../ui/numbers.js' */
/** @import { Understood } from './pastedDay.js' */
import { ask, onlyOnce, pause, v1 } from '../api/client.js';
import { link, param } from '../shell/route.js';
import { card, h, remark, row, table } from '../ui/dom.js';
import { blame, clearErrors, Field, fieldGrid } from '../ui/field.js';
import { action } from '../ui/notices.js';
import { exact, listed } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { longDate } from '../ui/times.js';
import { markField, readPasted } from './pasted.js';
import { understand } from './pastedDay.js';
import { cautions, receipt, storeLabel } from './receipt.js';
import { isFuel, SERIES, titleOf, unitOf } from './series.js';

/**
 * One day's forecasts or prices from the clipboard, shown as they were understood before they are stored.
 * @param {Market} market
 * @param {AbortSignal} lifetime
 * @param {() => void} stored
 */
export function pasteCard(market, lifetime, stored) {
  const date = new Field({ path: 'date', label: 'Delivery day', type: 'date' }, param('date') ?? market.tomorrow);
  const series = new Field(
    { path: 'series', label: 'Series', options: [['', 'As headed'], ...SERIES] },
    param('series') ?? '',
  );
  const mark = markField();
  const fields = [date, series, mark];
  const cells = h('textarea', {
    rows: 4,
    spellcheck: 'false',
    'aria-label': 'Cells from a spreadsheet',
    placeholder: 'Load\tWind\tSolar\n42100\t9800\t0\n40300\t9500\t0',
  });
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
      return confirmation(day, understand(pasted, series, day, market), signal);
    });
  }

  /** @param {Day} day @param {Understood} understood @param {AbortSignal} signal */
  async function confirmation(day, { names, columns }, signal) {
    const [outcome, headers] = [h('div'), onlyOnce()];
    const what = `${listed(columns.map((column) => titleOf(column.series).toLowerCase()))} for ${longDate(day.date)}`;
    const isPrice = columns[0].series === 'price';
    const url = v1`/markets/${market.id}/days/${day.date}/${isPrice ? 'prices' : 'forecasts'}`;
    const body = Object.fromEntries(
      columns.map(({ series: name, values }) => [
        isPrice ? 'prices' : name,
        isFuel(name) ? values.find((value) => value !== null) : values,
      ]),
    );
    /** @type {Stored} */
    const tried = await ask(url, { query: { dryRun: true }, body, signal });

    async function store() {
      /** @type {Stored} */
      const answer = await ask(url, { body, headers });
      cells.value = '';
      series.value = '';
      stored();
      const onward = link('See the day', 'tomorrow', { date: day.date }, { class: 'button primary' });
      await preview.show('Storing', async () => receipt(market.id, answer, stored, onward));
    }

    return [
      ...cautions(tried, true),
      tried.stored > 0
        ? row(action(storeLabel(tried), outcome, store, 'primary'), remark(`Nothing is stored yet. This is ${what}.`))
        : remark(`The same values are already stored as ${what}.`),
      outcome,
      table('What was understood', names, [
        { title: 'Start', words: true, cell: (name) => name },
        ...columns.map(({ series: name, values }) => ({
          title: titleOf(name),
          unit: unitOf(name, market.currency),
          cell: (/** @type {string} */ _, /** @type {number} */ slot) =>
            values[slot] === null ? 'blank' : exact(values[slot]),
        })),
      ]),
    ];
  }

  [cells, ...fields.map((field) => field.input)].forEach((input) => input.addEventListener('input', show));
  return card(
    'Paste a day',
    remark('A value for each hour or quarter-hour'),
    fieldGrid(fields),
    cells,
    preview.element,
  );
}
