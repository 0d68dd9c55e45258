// @ts-check
/** @import { Schedule, Slot, Trade } from '../api/answers.js' */
import { confidenceOf } from '../settings/wording.js';
import { level, listed, money, plain } from '../ui/numbers.js';
import { slotNames } from '../ui/times.js';

const MOST_PERIODS_NAMED = 4;

/**
 * The recommendation in words. Its volumes are those at the meter, which are what is bid.
 * @param {Schedule} schedule
 */
export function recommendation(schedule) {
  const { slots, trades } = schedule;
  const names = slotNames(slots.map((slot) => slot.start));
  const active = slots.filter((slot) => slot.buyMw || slot.sellMw).length;
  if (!active) return 'Do not trade.';
  const orders =
    trades.length <= 2 && active === 2 * trades.length
      ? trades.map((trade) => pair(trade, slots, names)).join('; ')
      : `buy ${side(slots, names, 'buyMw')}; sell ${side(slots, names, 'sellMw')}`;
  return `${orders[0].toUpperCase()}${orders.slice(1)}: ${promise(schedule)}.`;
}

/** @param {Slot} slot @param {'buyMw' | 'sellMw'} flow */
const energy = (slot, flow) => (slot[flow] * slot.minutes) / 60;

/** @param {Trade} trade @param {Slot[]} slots @param {string[]} names */
function pair(trade, slots, names) {
  const [buy, sell] = [trade.buyAt, trade.sellAt].map((start) => slots.findIndex((slot) => slot.start === start));
  return buy < sell
    ? `buy ${plain(energy(slots[buy], 'buyMw'))} MWh at ${names[buy]}, sell at ${names[sell]}`
    : `sell ${plain(energy(slots[sell], 'sellMw'))} MWh at ${names[sell]}, buy back at ${names[buy]}`;
}

/**
 * All buying or all selling, with neighbouring slots joined into periods.
 * @param {Slot[]} slots
 * @param {string[]} names
 * @param {'buyMw' | 'sellMw'} flow
 */
function side(slots, names, flow) {
  const isOn = (/** @type {number} */ slot) => slots[slot]?.[flow] > 0;
  const edges = [...names, '24:00'].filter((_, slot) => isOn(slot) !== isOn(slot - 1));
  const periods = edges.flatMap((edge, index) => (index % 2 ? [] : [`${edge}–${edges[index + 1]}`]));
  const when =
    periods.length <= MOST_PERIODS_NAMED
      ? listed(periods)
      : `${periods.length} periods from ${edges[0]} to ${edges.at(-1)}`;
  return `${plain(slots.reduce((sum, slot) => sum + energy(slot, flow), 0))} MWh${when && ` in ${when}`}`;
}

/**
 * The lower bound is rounded down, so that the words never promise more than the figure.
 * @param {Schedule} schedule
 */
function promise({ risk, currency, request }) {
  const digitsFor = (/** @type {number} */ amount) => (Math.abs(amount) < 10 ? 2 : 0);
  const digits = digitsFor(risk.payoffQuantile);
  const floor = Math.floor(risk.payoffQuantile * 10 ** digits + 1e-6) / 10 ** digits;
  const bound =
    floor < 0 ? `lose at most ${money(-floor, currency, digits)}` : `at least ${money(floor, currency, digits)}`;
  return `expect ${money(risk.expectedPayoff, currency, digitsFor(risk.expectedPayoff))}, ${bound} with ${level(confidenceOf(request))} confidence`;
}
