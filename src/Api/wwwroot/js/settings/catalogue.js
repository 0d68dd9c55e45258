// @ts-check
/** @import { FieldLook } from '../ui/field.js' */
import { perMwh, symbol } from '../ui/numbers.js';

/** @typedef {'bids' | 'spreads' | 'backtests'} Use */
/** @typedef {(path: string) => string} Typed Gives the text of another setting. */

/**
 * @typedef {object} Rules
 * @property {string} path
 * @property {string} [initial] With one, it may be left empty only if it is `optional`.
 * @property {boolean} [optional]
 * @property {boolean} [more] It starts folded away.
 * @property {boolean} [small] A percentage that is usually below 1.
 * @property {'names' | 'flag'} [form] Of a value that is neither a number nor a word.
 * @property {string[]} [replacedBy] It is off while all of these are given.
 * @property {(typed: Typed) => boolean} [when] It is hidden otherwise.
 * @property {Use[]} [only] The views that have it.
 */
/** @typedef {FieldLook & Rules} Setting */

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
  figure('battery.initialCharge', 'Start charge', '%', { placeholder: 'lowest' }),
  figure('battery.finalCharge', 'End charge', '%', { placeholder: 'as start' }),
  figure('battery.maxCycles', 'Cycles', 'a day', { initial: '2' }),
  figure('battery.cyclesPerYear', 'Warranty', 'a year', {
    placeholder: 'no limit',
    hint: 'Cycles a year, spent on the best days',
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
  figure('battery.buyFeePerMwh', 'Buying fee', perMwh(currency), { placeholder: '0', more: true }),
  figure('battery.sellFeePerMwh', 'Selling fee', perMwh(currency), { placeholder: '0', more: true }),
  figure('battery.wearCostPerMwh', 'Wear', perMwh(currency), { initial: '0', more: true }),
  figure('battery.selfDischargePerHour', 'Hourly self-discharge', '%', { placeholder: '0', more: true, small: true }),
];

export const PAPER_WINDOW = 1534;
const FAMILIES = ['jsu', 'sep1', 'sep2', 'st1', 'st2', 'st5', 'normal'];

/** The API's order types, and a schedule, with their titles. */
export const ORDER_TYPES = new Map([
  ['best', 'Best order type'],
  ['market', 'Market orders'],
  ['spread-blocks', 'Spread pairs'],
  ['exclusive-groups', 'Exclusive groups'],
  ['schedule', 'Schedule'],
]);

/** @param {Typed} typed */
const isPaper = (typed) => typed('model.name') === 'paper';
/** @param {Typed} typed */
const isBid = (typed) => typed('orderType') !== 'schedule';

/** @type {Use[]} */
const TRADING = ['bids', 'backtests'];

/** @param {string} currency @param {Use} use @returns {Setting[]} */
export function strategySettings(currency, use) {
  /** @type {Partial<Setting>} */
  const exchange = { more: true, when: isBid, only: TRADING };
  /** @type {Setting[]} */
  const all = [
    { path: 'orderType', label: 'Order type', initial: 'best', wide: true, options: [...ORDER_TYPES], only: TRADING },
    figure('confidence', 'Confidence', '%', {
      initial: '95',
      hint: 'The share of days that should pay more than a bad day. Each trade of a schedule must profit this often',
    }),
    figure('maxLoss', 'Risk limit', symbol(currency), {
      placeholder: 'none',
      hint: 'The most that a bad day may lose. In a schedule it replaces the limit on each trade',
      only: TRADING,
    }),
    {
      path: 'resolution',
      label: 'Product',
      options: [
        ...(use === 'spreads'
          ? [['', 'Hours']]
          : [
              ['', 'The auction’s'],
              ['hour', 'Hours'],
            ]),
        ['quarter-hour', 'Quarter-hours'],
      ],
    },
    figure('lotMw', 'Lot size', 'MW', { initial: '0.1', optional: true, placeholder: 'any', only: TRADING }),
    {
      path: 'model.name',
      label: 'Model',
      initial: 'ensemble',
      options: [
        ['ensemble', 'Ensemble'],
        ['paper', 'Paper'],
      ],
    },
    {
      path: 'book',
      label: 'Book',
      initial: 'main',
      hint: 'One for each asset or strategy, each with its own track record',
      only: ['bids'],
    },
    {
      path: 'model.families',
      label: 'Family',
      form: 'names',
      options: [['', 'Best of six'], ...FAMILIES.map((name) => [name, name])],
      when: isPaper,
    },
    figure('model.windowDays', 'Window', 'days', { initial: String(PAPER_WINDOW), when: isPaper }),
    {
      path: 'startFromBook',
      label: 'Start the day',
      form: 'flag',
      options: [
        ['', 'At the start charge'],
        ['true', 'Where the book’s last day ended'],
      ],
      wide: true,
      more: true,
      only: ['bids'],
    },
    {
      path: 'model.without',
      label: 'Forecast without',
      form: 'names',
      placeholder: 'e.g. wind, solar, neighbours',
      wide: true,
      more: true,
      only: TRADING,
    },
    figure('maxExpectedShortfall', 'Shortfall limit', symbol(currency), {
      placeholder: 'none',
      more: true,
      hint: 'The most that the worst days may lose on average',
      only: TRADING,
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
      when: (typed) => use === 'spreads' || !isBid(typed),
    },
    figure('exchange.spreadPairs', 'Most pairs', '', { ...exchange, placeholder: '3' }),
    figure('exchange.groups', 'Most groups', '', { ...exchange, placeholder: '4' }),
    figure('exchange.blocksPerGroup', 'Blocks in a group', '', { ...exchange, placeholder: '24' }),
    figure('exchange.priceFloor', 'Price floor', perMwh(currency), { ...exchange, placeholder: '−500' }),
    figure('exchange.priceCap', 'Price cap', perMwh(currency), { ...exchange, placeholder: '4000' }),
  ];
  return all.filter(({ only }) => only?.includes(use) ?? true);
}

/** A setting's name in the page's URL, which holds it as typed. @param {Setting} setting */
export const paramOf = ({ path, unit }) =>
  path.replace(/\.name$/, '').replace(/^\w+\./, '') + (unit === '%' ? 'Percent' : '');
