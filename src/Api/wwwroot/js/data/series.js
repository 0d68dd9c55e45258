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
  ['windSpeed', 'Wind speed'],
  ['irradiance', 'Irradiance'],
  ['temperature', 'Temperature'],
];

const WEATHER_UNITS = new Map([
  ['windSpeed', 'm/s'],
  ['irradiance', 'W/m²'],
  ['temperature', '°C'],
]);

/** A series without its site or its own name: windSpeed, or custom. @param {string} name */
const kindOf = (name) => name.split('.')[0];

/** @param {string} name */
export function titleOf(name) {
  const [kind, own] = name.split('.');
  return [SERIES.find(([known]) => known === kind)?.[1], own].filter(Boolean).join(', ') || name;
}

/** The forecasts of load, wind and solar, which the weather can stand in for. @param {Day} day */
export const outputsOf = (day) => day.inputs.filter(({ name }) => ['load', 'wind', 'solar'].includes(name));

/** A fuel has one price a day. @param {string} name */
export const isFuel = (name) => name === 'gas' || name === 'coal';

/** @param {string} name */
export const isWeather = (name) => WEATHER_UNITS.has(kindOf(name));

/** @param {string} name @param {string} currency */
export function unitOf(name, currency) {
  if (name === 'price') return perMwh(currency);
  return WEATHER_UNITS.get(kindOf(name)) ?? (isFuel(name) || kindOf(name) === 'custom' ? 'own unit' : 'MW');
}
