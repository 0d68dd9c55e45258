// @ts-check
// The trader's own view of the day's prices. The URL holds it, and another day starts without one.
/** @import { Day, Market, PriceView } from '../../api/answers.js' */
/** @import { Filled } from '../../settings/periodDialog.js' */
/** @import { DecimalMark } from '../../ui/numbers.js' */
import { Problem } from '../../api/client.js';
import { markField, readPasted } from '../../data/pasted.js';
import { understand } from '../../data/pastedDay.js';
import { editPeriod } from '../../settings/periodDialog.js';
import { readPeriods } from '../../settings/periods.js';
import { param, setParams } from '../../shell/route.js';
import { confirmWith } from '../../ui/dialog.js';
import { h, remark } from '../../ui/dom.js';
import { Field, submit } from '../../ui/field.js';
import { perMwh } from '../../ui/numbers.js';

/** @returns {PriceView | undefined} */
export function ownView() {
  const text = param('view');
  if (!text) return undefined;
  try {
    const { prices, shifts = [] } = JSON.parse(text);
    const periods = readPeriods(JSON.stringify(shifts));
    if (periods) return { prices, shifts: periods };
  } catch {
    // It is refused below.
  }
  throw new Problem('invalid-url', 'The link’s view of the prices cannot be read. Press “Drop my view”.');
}

/**
 * The view names its day, so that a link to it cannot come to mean another.
 * @param {Day} day
 * @param {PriceView} view
 */
export function keepView({ date }, view) {
  setParams({ date, view: view.prices || view.shifts?.length ? JSON.stringify(view) : null });
}

/**
 * @param {PriceView} view
 * @param {Partial<Filled>} shift One of its own, or the start of a new one.
 * @param {string} currency
 * @returns {Promise<PriceView | null>}
 */
export async function editShift(view, shift, currency) {
  const form = {
    title: 'Shift some hours',
    advice: 'Every scenario moves by this much in these hours. A negative amount lowers the prices.',
    figures: [{ path: 'by', label: 'Shift by', unit: perMwh(currency) }],
  };
  const shifts = await editPeriod(form, view.shifts ?? [], shift);
  return shifts && { ...view, shifts };
}

/** @param {PriceView} view @param {Day} day @param {Market} market @returns {Promise<PriceView | null>} */
export async function pasteView(view, day, market) {
  const cells = h('textarea', { rows: 8, spellcheck: 'false', 'aria-label': 'Your prices' });
  const [mark, series] = [markField(), new Field({ label: 'Series', path: 'series' }, 'price')];
  let changed = view;
  const advice = remark(
    `One price for each hour or quarter-hour, in ${perMwh(market.currency)}. `,
    'The scenarios are centred on them, and keep the model’s uncertainty.',
  );
  const isDone = await confirmWith('Paste your own prices', [advice, cells, mark.element], 'Use these prices', () =>
    submit([mark], async () => {
      const pasted = readPasted(cells.value, /** @type {DecimalMark | ''} */ (mark.value));
      const named = pasted.columns.map((column) => column.series ?? 'price');
      if (named.join() !== 'price') throw new Error('Paste one column of prices, with or without their times.');
      const [{ values }] = understand(pasted, series, day, market).columns;
      changed = { ...view, prices: values.filter((value) => value !== null) };
    }),
  );
  return isDone ? changed : null;
}
