// @ts-check
/** @import { Entry, Order, Side } from '../../api/answers.js' */
/** @import { DayAxis } from '../../day/axis.js' */

/** @type {Side[]} */
export const SIDES = ['buy', 'sell'];

/** The stretches that some orders cover. @param {Order[]} orders @param {DayAxis} axis */
export function runsOf(orders, axis) {
  const starts = new Set(orders.flatMap(({ periods }) => periods.map(({ start }) => start)));
  return axis.runs((slot) => starts.has(axis.starts[slot]));
}

/**
 * For each slot, on one side: the most MW that can be accepted, the chance of a fill, and the MW traded.
 * Within an exclusive group the chances add up. Between groups or pairs the volumes do, and the likeliest one's chance
 * stands for them all.
 * @param {Entry} entry
 * @param {Side} side
 * @returns {{ offered: number[], chance: number[], traded: number[] | undefined }}
 */
export function flowsOf(entry, side) {
  const flow = side === 'buy' ? 'buyMw' : 'sellMw';
  if (!entry.orders) {
    const offered = entry.slots.map((slot) => slot[flow]);
    return { offered, chance: offered.map((mw) => (mw ? 1 : 0)), traded: undefined };
  }

  const slots = new Map(entry.priceCurve.map(({ start }, slot) => [start, slot]));
  const units = unitsOf(entry.orders).map(({ orders }) => {
    const own = entry.priceCurve.map(() => ({ mw: 0, chance: 0 }));
    for (const { periods, acceptanceProbability } of orders.filter((order) => order.side === side)) {
      for (const { start, mw } of periods) {
        const part = own[slots.get(start) ?? 0];
        part.mw = Math.max(part.mw, mw);
        part.chance = Math.min(1, part.chance + (acceptanceProbability ?? 1));
      }
    }
    return own;
  });
  const offered = entry.priceCurve.map((_, slot) => units.reduce((sum, own) => sum + own[slot].mw, 0));
  const chance = entry.priceCurve.map((_, slot) => Math.max(0, ...units.map((own) => own[slot].chance)));
  return { offered, chance, traded: entry.outcome?.slots.map((slot) => slot[flow]) };
}

/**
 * The orders that stand or fall as one: an exclusive group, a spread pair, or a lone order.
 * @param {Order[]} orders
 * @returns {{ name: string, orders: Order[], isGroup: boolean }[]}
 */
export function unitsOf(orders) {
  const nameOf = (/** @type {Order} */ { id, exclusiveGroup, spreadWith }) =>
    exclusiveGroup ?? (spreadWith ? [id, spreadWith].sort().join(' + ') : id);
  return [...new Set(orders.map(nameOf))].map((name) => {
    const own = orders.filter((order) => nameOf(order) === name);
    return { name, orders: own, isGroup: own[0].exclusiveGroup !== null };
  });
}

/** Each group's likeliest block, and the other orders that are likelier than not to be filled. @param {Order[]} all */
export function likeliestOrders(all) {
  const chanceOf = (/** @type {Order} */ order) => order.acceptanceProbability ?? 1;
  return unitsOf(all).flatMap(({ orders, isGroup }) =>
    isGroup
      ? orders.reduce((best, order) => (chanceOf(order) > chanceOf(best) ? order : best))
      : orders.filter((order) => chanceOf(order) >= 0.5),
  );
}

/** 02:00–04:00, 13:00–13:15. @param {Order[]} orders @param {DayAxis} axis */
export const hoursOf = (orders, axis) =>
  runsOf(orders, axis)
    .map((run) => axis.nameOf(run))
    .join(', ');
