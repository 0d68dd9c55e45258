// @ts-check
/** @import { Bid, Entry, Side } from '../api/answers.js' */
import { confidenceOf } from '../settings/wording.js';
import { counted, level, listed, money, plain } from '../ui/numbers.js';
import { capitalised } from '../ui/words.js';
import { axisOf, isIdle } from './entry.js';
import { flowsOf, SIDES } from './orders/flows.js';

const MOST_PERIODS_NAMED = 2;

/** The recommendation in words. Its volumes are those at the meter, which are what is bid. @param {Entry} entry */
export function recommendation(entry) {
  if (isIdle(entry)) return 'Do not trade.';
  const what =
    entry.orders && entry.orderType !== 'market'
      ? `bid ${describeOrders(entry)}`
      : SIDES.flatMap((side) => describeSide(entry, side) ?? []).join(', ');
  return `${capitalised(what)}: ${promise(entry)}.`;
}

/** 62 blocks in 4 exclusive groups. @param {Bid} bid */
export function describeOrders({ orders }) {
  const groups = new Set(orders.flatMap((order) => order.exclusiveGroup ?? [])).size;
  const grouped = orders.filter((order) => order.exclusiveGroup).length;
  const paired = orders.filter((order) => order.spreadWith).length;
  const lone = orders.length - grouped - paired;
  return listed(
    [
      grouped && `${counted(grouped, 'block')} in ${counted(groups, 'exclusive group')}`,
      paired && counted(paired / 2, 'spread pair'),
      lone && counted(lone, 'market order'),
    ].flatMap((part) => part || []),
  );
}

/** All buying or all selling, with neighbouring slots joined into periods. @param {Entry} entry @param {Side} side */
function describeSide(entry, side) {
  const [axis, { offered }] = [axisOf(entry), flowsOf(entry, side)];
  const runs = axis.runs((slot) => offered[slot]);
  if (!runs.length) return null;
  const when =
    runs.length <= MOST_PERIODS_NAMED ? listed(runs.map((run) => axis.nameOf(run))) : counted(runs.length, 'period');
  const energy = (offered.reduce((sum, mw) => sum + mw, 0) * axis.length) / 3_600_000;
  return `${side} ${plain(energy)} MWh in ${when}`;
}

/** The lower bound is rounded down, so that the words never promise more than the figure. @param {Entry} entry */
function promise({ risk, currency, request }) {
  const digitsFor = (/** @type {number} */ amount) => (amount && Math.abs(amount) < 10 ? 2 : 0);
  const digits = digitsFor(risk.payoffQuantile);
  const floor = Math.floor(risk.payoffQuantile * 10 ** digits + 1e-6) / 10 ** digits;
  const bound =
    floor < 0 ? `lose at most ${money(-floor, currency, digits)}` : `at least ${money(floor, currency, digits)}`;
  const expected = money(risk.expectedPayoff, currency, digitsFor(risk.expectedPayoff));
  return `expect ${expected}, ${bound} with ${level(confidenceOf(request))} confidence`;
}
