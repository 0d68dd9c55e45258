// @ts-check
// What a bid and a schedule have in common.
/** @import { Entry } from '../api/answers.js' */
import { v1 } from '../api/client.js';
import { DayAxis } from '../day/axis.js';

/** @param {Entry} entry */
export const nounOf = (entry) => (entry.orders ? 'bid' : 'schedule');

/** @param {string} market @param {string} date @param {string} noun */
export const entriesUrl = (market, date, noun) => v1`/markets/${market}/days/${date}/${noun}s`;

/** @param {Entry} entry */
export const typeOf = (entry) => (entry.orders ? entry.orderType : 'schedule');

/** @param {Entry} entry */
export const axisOf = (entry) => new DayAxis(entry.priceCurve.map((band) => band.start));

/** Null until the prices are in. @param {Entry} entry */
export const paidBy = (entry) => (entry.orders ? (entry.outcome?.payoff ?? null) : entry.realisedPayoff);

/** @param {Entry} entry */
export const isIdle = (entry) =>
  entry.orders ? entry.orders.length === 0 : entry.slots.every((slot) => !slot.buyMw && !slot.sellMw);

/** @param {Entry} entry */
const submitted = (entry) =>
  JSON.stringify(entry.orders ? entry.orders.map((order) => ({ ...order, acceptanceProbability: null })) : entry.slots);

/** @param {Entry} one @param {Entry} other */
export const sameOrders = (one, other) => submitted(one) === submitted(other);

/**
 * The one that the track record counts, or failing that the newest.
 * @param {Entry[]} commits Newest first.
 * @returns {Entry | undefined}
 */
export const standing = (commits) => commits.find((commit) => !commit.afterGateClosure) ?? commits[0];
