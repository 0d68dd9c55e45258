// @ts-check
// The service writes its messages for those who call the API. The page says the same in a trader's words.
import { shortDate } from './times.js';

/** @type {[RegExp, string][]} */
const REWORDINGS = [
  [/(?<=\. |^)(?:[^.]|\.(?! ))*?(?:\b(?:GET|POST|PUT) (?=[/a-z])|\/v1\/)(?:[^.]|\.(?! ))*(?:\. |$)/g, ''],
  [/\bAsk for best or market\./g, 'Choose the best order type, or market orders.'],
  [/\bgate closure\b/g, 'the bidding deadline'],
  [/\bthe (?:risk |day |day's |trade )?gate\b/g, 'the risk limit'],
  [/\bspread-blocks\b/g, 'spread pairs'],
  [/\bexclusive-groups\b/g, 'exclusive groups'],
];

/** Leaves out every sentence that quotes a route. @param {string} message */
export const inTradersWords = (message) =>
  REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message)
    .replace(
      /^'([a-z]+)' for (\d{4}-\d\d-\d\d)\b/,
      (_, series, date) => `${capitalised(series)} for ${shortDate(date)}`,
    )
    .trim() || message;

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
