// @ts-check
// The API's spread is the earlier price minus the later. A trader's is the selling price minus the buying price.
/** @import { Spread } from '../api/answers.js' */

/** @typedef {'buyFirst' | 'sellFirst'} Direction */

/** @param {Spread} spread @returns {Direction} */
export const betterDirection = ({ buyFirst, sellFirst }) =>
  buyFirst.expectedPayoff >= sellFirst.expectedPayoff ? 'buyFirst' : 'sellFirst';

/** Turns one of the API's spreads into the trader's. @param {Direction} direction */
export const signOf = (direction) => (direction === 'buyFirst' ? -1 : 1);

/** Selling price minus buying price. @param {Spread} spread */
export const sellMinusBuy = (spread, direction = betterDirection(spread)) =>
  direction === 'sellFirst'
    ? spread
    : { mean: -spread.mean, q05: -spread.q95, q50: -spread.q50, q95: -spread.q05, skewness: -spread.skewness };

/** @param {Spread} spread @param {string[]} names Of the slots. */
export const nameTrade = (spread, names, direction = betterDirection(spread)) =>
  direction === 'buyFirst'
    ? `Buy at ${names[spread.earlier]}, sell at ${names[spread.later]}`
    : `Sell at ${names[spread.earlier]}, buy back at ${names[spread.later]}`;
