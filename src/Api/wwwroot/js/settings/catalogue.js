// @ts-check
/** @import { Field, FieldLook } from '../ui/field.js' */
/** @import { Period } from '../api/answers.js' */
import { perMwh, readNumber, symbol } from '../ui/numbers.js';

/**
 * @typedef {FieldLook & { path: string, initial?: string, more?: boolean, list?: 'periods' | 'names', replacedBy?: string[] }} Setting
 * One with an `initial` value may not be left empty. One that is `more` starts folded away. It is off while all of `replacedBy` are given.
 */

/**
 * @param {string} path
 * @param {string} label
 * @param {string} unit
 * @param {Partial<Setting>} rest
 * @returns {Setting}
 */
const figure = (path, label, unit, rest) => ({ path, label, unit, numeric: true, ...rest });

/** @param {string} currency @returns {Setting[]} */
export const batterySettings = (currency) => [
  figure('battery.capacityMwh', 'Capacity', 'MWh', { initial: '1' }),
  figure('battery.powerMw', 'Power', 'MW', {
    initial: '1',
    replacedBy: ['battery.chargePowerMw', 'battery.dischargePowerMw'],
  }),
  figure('battery.efficiency', 'Round trip', '%', {
    initial: '92',
    replacedBy: ['battery.chargeEfficiency', 'battery.dischargeEfficiency'],
  }),
  figure('battery.costPerMwh', 'Cost', perMwh(currency), {
    initial: '5',
    hint: 'Fees and charges for the round trip of 1 MWh stored',
  }),
  figure('battery.maxCycles', 'Cycles', 'a day', { initial: '2' }),
  figure('battery.initialCharge', 'Start charge', '%', {
    placeholder: 'lowest',
    hint: 'The charge at both ends of the day',
  }),
  figure('battery.minCharge', 'Lowest charge', '%', { initial: '0', more: true }),
  figure('battery.maxCharge', 'Highest charge', '%', { initial: '100', more: true }),
  figure('battery.chargePowerMw', 'Buying power', 'MW', { more: true }),
  figure('battery.dischargePowerMw', 'Selling power', 'MW', { more: true }),
  figure('battery.chargeEfficiency', 'Efficiency in', '%', {
    more: true,
    hint: 'With the efficiency out, it replaces the round trip',
  }),
  figure('battery.dischargeEfficiency', 'Efficiency out', '%', { more: true }),
  figure('battery.wearCostPerMwh', 'Wear', perMwh(currency), { initial: '0', more: true }),
  {
    path: 'battery.unavailable',
    label: 'Unavailable',
    placeholder: 'e.g. 08:00-12:00, 18:00-19:00',
    list: 'periods',
    wide: true,
    more: true,
  },
];

export const PAPER_WINDOW = 1534;
const FAMILIES = ['jsu', 'sep1', 'sep2', 'st1', 'st2', 'st5', 'normal'];

/** @param {string} currency @returns {Setting[]} */
export const strategySettings = (currency) => [
  {
    path: 'model.name',
    label: 'Model',
    initial: 'ensemble',
    options: [
      ['ensemble', 'Ensemble'],
      ['paper', 'Paper'],
    ],
  },
  figure('confidence', 'Confidence', '%', {
    initial: '95',
    hint: 'A trade must profit with this probability. 0 turns the gate off',
  }),
  {
    path: 'model.families',
    label: 'Family',
    list: 'names',
    options: [['', 'Best of six'], ...FAMILIES.map((name) => [name, name])],
  },
  figure('model.windowDays', 'Window', 'days', { initial: String(PAPER_WINDOW) }),
  {
    path: 'resolution',
    label: 'Product',
    initial: 'hour',
    options: [
      ['hour', 'Hours'],
      ['quarter-hour', 'Quarter-hours'],
    ],
  },
  {
    path: 'book',
    label: 'Book',
    initial: 'main',
    hint: 'One for each asset or strategy, each with its own track record',
  },
  figure('lotMw', 'Lot size', 'MW', { placeholder: 'any', more: true }),
  figure('maxExpectedShortfall', 'Shortfall limit', symbol(currency), {
    placeholder: 'none',
    more: true,
    hint: 'The most that the worst days may lose on average',
  }),
  {
    path: 'settlement',
    label: 'Settlement',
    initial: 'cash',
    more: true,
    options: [
      ['cash', 'Cash'],
      ['paper', 'The paper’s'],
    ],
  },
];

/** A setting's name in the page's URL, which holds it as typed. @param {Setting} setting */
export const paramOf = ({ path, unit }) =>
  path.replace(/\.name$/, '').replace(/^\w+\./, '') + (unit === '%' ? 'Percent' : '');

/** Without binary dust: 92.1% is 0.921. @param {number} value */
const tidy = (value) => Number(value.toPrecision(12));

/**
 * What a field means to the API; undefined when it is empty.
 * @param {Setting} setting
 * @param {Field} field
 */
export function valueOf(setting, field) {
  const text = field.value;
  if (!text && setting.initial) throw field.refusal('needs a value.');
  if (!text) return undefined;
  if (setting.list)
    return text.split(/\s*[,;]\s*/).map((item) => (setting.list === 'names' ? item : periodOf(item, field)));
  if (!setting.numeric) return text;

  const digits = setting.unit === '%' ? text.replace(/%$/, '') : text;
  const [point, comma] = [readNumber(digits, 'point'), readNumber(digits, 'comma')];
  if (text.includes(',') && point !== null && comma !== null)
    throw field.refusal(`could be ${point} or ${comma}. Write one of those.`);
  const value = point ?? comma;
  if (value === null) throw field.refusal('must be a number.');
  if (setting.unit !== '%') return value;
  if (value < 0 || value > 100) throw field.refusal('must be from 0 to 100%.');
  if (value > 0 && value <= 1 && digits === text)
    throw field.refusal(`is in per cent. Write ${tidy(value * 100)}, or ${value}% if you mean that.`);
  return tidy(value / 100);
}

/**
 * A saved battery's value as its field shows it.
 * @param {Setting} setting
 * @param {unknown} value
 */
export function textOf(setting, value) {
  if (Array.isArray(value))
    return value
      .map((/** @type {Period} */ { from, to }) => `${from}${from.includes('T') ? '/' : '-'}${to}`)
      .join(', ');
  if (typeof value !== 'number') return '';
  return setting.unit === '%' ? `${tidy(value * 100)}${value > 0 && value <= 0.01 ? '%' : ''}` : String(value);
}

/** @param {string} text @param {Field} field @returns {Period} */
function periodOf(text, field) {
  const [, from, to] = /^(\d\d:\d\d)\s*[-–]\s*(\d\d:\d\d)$/.exec(text) ?? /^(\S+)\/(\S+)$/.exec(text) ?? [];
  if (!from) throw field.refusal('takes daily periods like 08:00-12:00, or two instants with a slash between them.');
  return { from, to };
}
