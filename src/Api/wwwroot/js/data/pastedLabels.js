// @ts-check
// The columns that label a pasted day's rows: dates, times, or numbers such as hours 1 to 24.
/** @import { Day } from '../api/answers.js' */
import { longDate } from '../ui/times.js';

const DATE = /^(\d{4})-(\d\d)-(\d\d)|^(\d\d?)([./-])(\d\d?)\5(\d{4}|\d\d)(?![\d:.,])/;
const TIME = /(?:^|[\sT])(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?(?:\s*([AP])M)?|^(\d\d?)\s*[-–]\s*\d\d?$/i;
const INSTANT = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::[\d.]+)?(?:Z|[-+]\d\d:\d\d)$/;
const COUNT = /^(?:HE?|Q|Hour)?\s*(\d+)$/i;
export const FEWEST_SLOTS = 23;

/** @param {string} cell */
export const isCount = (cell) => COUNT.test(cell);

/** @param {string[]} cells A whole column. */
export function isLabelColumn(cells) {
  if (cells.every((cell) => DATE.test(cell) || TIME.test(cell))) return true;
  const counts = cells.map((cell) => Number(COUNT.exec(cell)?.[1]));
  return cells.length >= FEWEST_SLOTS && counts[0] <= 1 && counts.every((count, row) => count === counts[0] + row);
}

/**
 * Refuses labels that are not those of the day's slots. Times mark their starts, or their ends if the last is 24:00.
 * @param {string[]} cells
 * @param {string[]} names Of the slots.
 * @param {Day} day
 * @param {string} timeZone
 */
export function checkLabels(cells, names, day, timeZone) {
  const marksEnds = timeIn(cells[cells.length - 1]) === '24:00';
  const edges = marksEnds ? [...names.slice(1), '24:00'] : names;
  for (const [slot, cell] of cells.entries()) {
    const start = Date.parse(day.start) + (slot * day.hours * 3_600_000) / names.length;
    const isInstant = INSTANT.test(cell);
    if (!isInstant && !mayBeOn(cell, day.date))
      throw new Error(`Value ${slot + 1} is dated ${cell}, but the delivery day is ${longDate(day.date)}.`);
    if (isInstant ? Date.parse(cell) !== start : !edges[slot].startsWith(timeIn(cell) ?? '')) {
      const due = `${marksEnds ? 'ends' : 'starts'} at ${edges[slot]}${isInstant ? ` on ${day.date}` : ''}`;
      throw new Error(`Value ${slot + 1} is marked ${cell}, but that slot ${due} in ${timeZone}.`);
    }
  }
}

/** @param {string} cell */
function timeIn(cell) {
  const [match, hour, minute = '00', half, bareHour] = TIME.exec(cell) ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour ?? bareHour);
  return match ? `${String(hours).padStart(2, '0')}:${minute}` : null;
}

/** With slashes, either the day or the month may be first. @param {string} cell @param {string} date */
function mayBeOn(cell, date) {
  const [match, , , , first, mark, second, year] = DATE.exec(cell) ?? [];
  if (!match || !first) return !match || match === date;
  const is = (/** @type {string} */ day, /** @type {string} */ month) =>
    date.endsWith(`${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`);
  return is(first, second) || (mark === '/' && is(second, first));
}
