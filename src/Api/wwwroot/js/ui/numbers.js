// @ts-check
// Figures are written one way in every browser: 1,234.50. A missing one is a dash, never zero.

/** @typedef {number | null | undefined} Figure */

/** @type {Map<string, Intl.NumberFormat>} */
const formats = new Map();

/** @param {Figure} value @param {Intl.NumberFormatOptions} options */
function write(value, options) {
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat('en-GB', { signDisplay: 'negative', ...options });
  formats.set(key, format);
  return typeof value === 'number' ? format.format(value).replaceAll('-', '−') : '–';
}

/** @param {number} digits */
const exactly = (digits) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });

/** @param {Figure} value */
export const fixed = (value, digits = 2) => write(value, exactly(digits));

/** With no more decimals than it needs. @param {Figure} value */
export const plain = (value) => write(value, { maximumFractionDigits: 3 });

/** With one decimal while it is small: 31.2, or 42,100. @param {number} value */
export const rounded = (value) => write(value, { maximumFractionDigits: Math.abs(value) < 100 ? 1 : 0 });

/** A change: +2.5 or −25. @param {number} value */
export const signed = (value) => write(value, { maximumFractionDigits: 1, signDisplay: 'exceptZero' });

/** Three digits, with an exponent where it is tiny. @param {Figure} value */
export const significant = (value) =>
  write(value, { maximumSignificantDigits: 3, notation: value && Math.abs(value) < 0.001 ? 'scientific' : 'standard' });

/** In at most three digits: 250, or 1.2K. @param {number} value */
export const brief = (value) => write(value, Math.abs(value) < 999.5 ? exactly(0) : { notation: 'compact' });

/**
 * Just as it will be stored. Thousands are set off by a space, which nobody takes for a decimal mark.
 * @param {Figure} value
 */
export const exact = (value) => write(value, { maximumSignificantDigits: 15 }).replaceAll(',', '\u202f');

/** @param {Figure} fraction */
export const percent = (fraction, digits = 1) => write(fraction, { style: 'percent', ...exactly(digits) });

/** A setting such as 95% or 97.5%. @param {Figure} fraction */
export const level = (fraction) => write(fraction, { style: 'percent', maximumFractionDigits: 3 });

/** A forecast chance, which is never shown as none at all. @param {number} probability */
export const chance = (probability) => (probability < 0.001 ? '<0.1%' : percent(probability));

/** @param {Figure} probability */
export const pValue = (probability) =>
  typeof probability === 'number' && probability < 0.001 ? '<0.001' : fixed(probability, 3);

/** @param {Figure} amount @param {string} currency */
export const money = (amount, currency, digits = 2) =>
  write(amount, { style: 'currency', currency, ...exactly(digits) });

/** @param {string} currency */
export const symbol = (currency) => money(0, currency, 0).replace('0', '').trim();

/** @param {string} currency */
export const perMwh = (currency) => `${symbol(currency)}/MWh`;

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${plain(count)} ${noun}${count === 1 ? '' : 's'}`;

/** @param {string[]} items */
export const listed = (items) => new Intl.ListFormat('en-GB').format(items);

/** Thousands may be set off by the other mark, a space or an apostrophe, but only in threes. */
const NOTATIONS = {
  point: /^([-+]?)(\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|(?=\.))(?:\.(\d+))?$/,
  comma: /^([-+]?)(\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+|(?=,))(?:,(\d+))?$/,
};

/** @typedef {keyof typeof NOTATIONS} DecimalMark */

/**
 * @param {string} text
 * @param {DecimalMark} mark
 * @returns {number | null} Null unless it is a number written with that mark.
 */
export function readNumber(text, mark) {
  const match = NOTATIONS[mark].exec(text.trim().replace('−', '-'));
  return match && Number(`${match[1]}0${match[2].replace(/\D/g, '')}.${match[3] ?? 0}`);
}
