// @ts-check
/** @import { DecimalMark } from '../ui/numbers.js' */
import { readNumber } from '../ui/numbers.js';

/**
 * @typedef {{ heading: string, series: string | null, values: (number | null)[] }} PastedColumn `series` is what its heading names. A blank cell is null.
 */
/** @typedef {{ columns: PastedColumn[], times: string[] | null }} Pasted `times` are those of a leading column of clock times. */

/** "Wind offshore" is not all wind, nor "gas price" the auction's. @type {[string, RegExp][]} */
const HEADINGS = [
  ['windOnshore', /onshore/i],
  ['windOffshore', /offshore/i],
  ['wind', /^(?!.*shore).*wind/i],
  ['solar', /solar|photovolt|\bpv\b/i],
  ['load', /load|demand|consum|verbrauch|\blast\b/i],
  ['gas', /gas/i],
  ['coal', /coal|kohle/i],
  ['price', /^(?!.*(?:gas|coal|kohle)).*(?:price|preis|prix)/i],
];
const OTHER_UNIT = /\b(?:[kGT]Wh?|ct)\b/i;
const CLOCK_TIME = /^(\d\d?):(\d\d)/;

/** @type {DecimalMark[]} */
const MARKS = ['point', 'comma'];

/**
 * Reads cells copied from a spreadsheet: columns, or one row, with or without headings. It never guesses at a number.
 * @param {string} text
 * @param {DecimalMark | ''} mark Empty to tell it from the numbers.
 * @returns {Pasted}
 */
export function readPasted(text, mark) {
  let rows = text
    .replace(/\s+$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split(/[\t;]/).map((cell) => cell.trim()));
  if (rows.length === 1) rows = rows[0].map((cell) => [cell]);
  const isHeading = (/** @type {string} */ cell) => /\p{L}/u.test(cell) && !/^(?:#|[-+−]?\d)/.test(cell);
  const headings = rows[0].some(isHeading) ? rows[0] : [];
  const body = rows.slice(headings.length ? 1 : 0);
  if (!body.length) throw new Error('There is a heading, but no numbers under it.');

  const otherUnit = headings.find((heading) => OTHER_UNIT.test(heading));
  if (otherUnit)
    throw new Error(
      `The heading “${otherUnit}” names another unit. Paste MW or money per MWh, or upload the file, which converts units.`,
    );

  const clock = body.map((cells) => CLOCK_TIME.exec(cells[0]));
  const times = clock.every((match) => match !== null)
    ? clock.map(([, hour, minute]) => `${hour.padStart(2, '0')}:${minute}`)
    : null;
  const width = Math.max(headings.length, ...body.map((cells) => cells.length));
  const columns = Array.from({ length: width }, (_, place) => ({
    heading: headings[place] ?? '',
    cells: body.map((cells) => cells[place] ?? ''),
  })).slice(times ? 1 : 0);
  if (!columns.length) throw new Error('There are times, but no numbers beside them.');

  const used = decimalMarkOf(columns.flatMap(({ cells }) => cells).filter(Boolean), mark);
  return {
    times,
    columns: columns.map(({ heading, cells }) => ({
      heading,
      series: seriesNamedBy(heading),
      values: cells.map((cell) => readNumber(cell, used)),
    })),
  };
}

/** @param {string} heading */
function seriesNamedBy(heading) {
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
      `“${doubtful}” could be ${readNumber(doubtful, first)} or ${readNumber(doubtful, second)}. Choose the 'decimalMark'.`,
    );
  return first;
}
