// @ts-check
/** @import { Day } from '../api/answers.js' */
import { perMwh } from '../ui/numbers.js';

/** The API's series, with their titles. */
export const SERIES = [
  ['load', 'Load'],
  ['wind', 'Wind'],
  ['solar', 'Solar'],
  ['price', 'Price'],
  ['windOnshore', 'Onshore wind'],
  ['windOffshore', 'Offshore wind'],
  ['gas', 'Gas'],
  ['coal', 'Coal'],
];

/** @param {string} name */
export const titleOf = (name) => SERIES.find(([known]) => known === name)?.[1] ?? name;

/** The inputs without which a day cannot be forecast. @param {Day} day */
export const driversOf = (day) => day.inputs.filter(({ name }) => ['load', 'wind', 'solar'].includes(name));

/** A fuel has one price a day. @param {string} name */
export const isFuel = (name) => name === 'gas' || name === 'coal';

/** @param {string} name @param {string} currency */
export const unitOf = (name, currency) => (name === 'price' ? perMwh(currency) : isFuel(name) ? 'own unit' : 'MW');
