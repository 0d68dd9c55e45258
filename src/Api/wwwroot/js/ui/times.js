// @ts-check
// The API writes instants with the market's offset, so their text is the market's time. The browser's zone is not used.

const DAY = 86_400_000;
export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** @param {string} instant */
export const clockTime = (instant) => instant.slice(11, 16);

/** @param {string} instant */
export const dateOf = (instant) => instant.slice(0, 10);

/** 12 Jun 2025. @param {string} date A date or an instant. */
export const shortDate = (date) =>
  `${Number(date.slice(8, 10))} ${MONTHS[Number(date.slice(5, 7)) - 1]} ${date.slice(0, 4)}`;

/** @param {string} date */
export const longDate = (date) => `${WEEKDAYS[new Date(date).getUTCDay()]} ${shortDate(date)}`;

/** @param {string} instant */
export const dateAndTime = (instant) => `${shortDate(instant)}, ${clockTime(instant)}`;

/** @param {string} from @param {string} to */
export const dateRange = (from, to) => `${shortDate(from)} to ${shortDate(to)}`;

/** @param {string} date @param {number} days */
export const addDays = (date, days) => dateOf(new Date(Date.parse(date) + days * DAY).toISOString());

/** @param {string} from @param {string} to */
export const daysBetween = (from, to) => Math.round((Date.parse(to) - Date.parse(from)) / DAY);

/** 40 min, 3 h 05 min or 4 days. @param {number} milliseconds */
export function duration(milliseconds) {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 60) return `${minutes} min`;
  if (milliseconds >= 2 * DAY) return `${Math.floor(milliseconds / DAY)} days`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${String(minutes % 60).padStart(2, '0')} min` : ''}`;
}

/**
 * Names a day's slots by their start. When the clocks go back, the repeated times are 02:00A and 02:00B.
 * @param {string[]} times
 */
const distinct = (times) =>
  times.map((time, slot) => {
    const first = times.indexOf(time);
    return first === times.lastIndexOf(time) ? time : time + (slot === first ? 'A' : 'B');
  });

/** @param {string[]} starts Every slot of one day. */
export const slotNames = (starts) => distinct(starts.map(clockTime));

/**
 * The same names, for a day whose slots the API has not listed.
 * @param {{ start: string, hours: number }} day
 * @param {string} timeZone
 * @param {number} count
 */
export function slotNamesOf(day, timeZone, count) {
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
  return distinct(
    Array.from({ length: count }, (_, slot) =>
      clock.format(Date.parse(day.start) + (slot * day.hours * 3_600_000) / count),
    ),
  );
}
