// @ts-check
/** @import { DecimalMark } from '../ui/numbers.js' */
import { Field } from '../ui/field.js';
import { readNumber } from '../ui/numbers.js';
import { FEWEST_SLOTS, isCount, isLabelColumn } from './pastedLabels.js';

/**
 * `series` is what the heading names. A blank cell is null.
 * @typedef {{ heading: string, series: string | null, values: (number | null)[] }} PastedColumn
 */
/** @typedef {{ columns: PastedColumn[], labels: string[][] }} Pasted `labels` are its leading dates and times. */

/** "Wind offshore" is not all wind, nor "gas price" the auction's. @type {[string, RegExp][]} */
const HEADINGS = [
  ['windOnshore', /onshore/i],
  ['windOffshore', /offshore/i],
  ['wind', /^(?!.*(?:shore|speed)).*wind/i],
  ['windSpeed', /wind[ _]?speed/i],
  ['irradiance', /irradiance|radiation/i],
  ['temperature', /temperat/i],
  ['solar', /^(?!.*(?:irradiance|radiation)).*(?:solar|photovolt|\bpv\b)/i],
  ['load', /load|demand|consum|verbrauch|\blast\b/i],
  ['gas', /gas/i],
  ['coal', /coal|kohle/i],
  ['price', /^(?!.*(?:gas|coal|kohle)).*(?:price|preis|prix)/i],
];
const OWN_NAME = /^(?:windSpeed|irradiance|temperature|custom)\.[\w-]+$/;
const OTHER_UNIT = /\b(?:[kGT]Wh?|ct|km\/h|mph)\b|°F/i;

/** @type {DecimalMark[]} */
const MARKS = ['point', 'comma'];

export const markField = () =>
  new Field({
    path: 'decimalMark',
    label: 'Decimal mark',
    options: [
      ['', 'As the numbers show'],
      ['point', 'Point: 1,234.5'],
      ['comma', 'Comma: 1.234,5'],
    ],
  });

/**
 * Reads cells copied from a spreadsheet: columns or rows, with or without headings. It never guesses at a number.
 * @param {string} text
 * @param {DecimalMark | ''} mark Empty to tell it from the numbers.
 * @returns {Pasted}
 */
export function readPasted(text, mark) {
  let rows = text
    .replace(/\s+$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split(/[\t;]/).map((cell) => cell.trim()));
  if (rows.length === 1 || (rows.length < FEWEST_SLOTS && rows[0].length >= FEWEST_SLOTS)) rows = transposed(rows);
  const isHeading = (/** @type {string} */ cell) =>
    /\p{L}/u.test(cell) && !/^(?:#|[-+−]?\d)/.test(cell) && !isCount(cell);
  const headings = rows[0].some(isHeading) ? rows[0] : [];
  const body = rows.slice(headings.length ? 1 : 0);
  if (!body.length) throw new Error('There is a heading, but no numbers under it.');

  const otherUnit = headings.find((heading) => OTHER_UNIT.test(heading));
  if (otherUnit)
    throw new Error(
      `The heading “${otherUnit}” names another unit. ` +
        'Paste MW or money per MWh, or upload the file, which converts units.',
    );

  const all = transposed([headings, ...body]).map(([heading, ...cells]) => ({ heading, cells }));
  const first = all.findIndex(({ heading, cells }) => !isLabelColumn(cells) || seriesNamedBy(heading));
  if (first < 0) throw new Error('There are times, but no numbers beside them.');
  const [labels, columns] = [all.slice(0, first).map(({ cells }) => cells), all.slice(first)];

  const used = decimalMarkOf(columns.flatMap(({ cells }) => cells).filter(Boolean), mark);
  return {
    labels,
    columns: columns.map(({ heading, cells }) => ({
      heading,
      series: seriesNamedBy(heading),
      values: cells.map((cell) => readNumber(cell, used)),
    })),
  };
}

/** @param {string[][]} rows */
const transposed = (rows) =>
  Array.from({ length: Math.max(...rows.map((cells) => cells.length)) }, (_, place) =>
    rows.map((cells) => cells[place] ?? ''),
  );

/** @param {string} heading */
function seriesNamedBy(heading) {
  if (OWN_NAME.test(heading)) return heading;
  const named = HEADINGS.filter(([, pattern]) => pattern.test(heading));
  if (named.length > 1)
    throw new Error(`The heading “${heading}” names more than one series. Give each a column of its own.`);
  return named[0]?.[0] ?? null;
}

/**
 * The one mark under which every cell is a number.
 * @param {string[]} cells
 * @param {DecimalMark | ''} stated
 */
function decimalMarkOf(cells, stated) {
  const marks = stated ? [stated] : MARKS;
  const unreadable = cells.find((cell) => marks.every((mark) => readNumber(cell, mark) === null));
  if (unreadable) throw new Error(`“${unreadable}” is not a number${stated && ` with a decimal ${stated}`}.`);

  const [first, second] = marks.filter((mark) => cells.every((cell) => readNumber(cell, mark) !== null));
  if (!first) {
    const [comma, point] = MARKS.map((mark) => cells.find((cell) => readNumber(cell, mark) === null));
    throw new Error(`“${comma}” needs a decimal comma, but “${point}” a decimal point. Use one mark throughout.`);
  }

  const doubtful = second && cells.find((cell) => readNumber(cell, first) !== readNumber(cell, second));
  if (doubtful)
    throw new Error(
      `“${doubtful}” could be ${readNumber(doubtful, first)} or ${readNumber(doubtful, second)}. ` +
        "Choose the 'decimalMark'.",
    );
  return first;
}
