// @ts-check
/** @import { BreachCount } from '../api/answers.js' */
import { counted, plain } from '../ui/numbers.js';

/** How often a traded day paid at least its bad day's figure: 57 of 60 days. @param {BreachCount} count */
export const promiseKept = ({ tradedDays, breaches }) =>
  `${plain(tradedDays - breaches)} of ${counted(tradedDays, 'day')}`;
