// @ts-check
/** @import { Entry } from '../../api/answers.js' */
import { h, remark, tiles } from '../../ui/dom.js';
import { money } from '../../ui/numbers.js';
import { isIdle } from '../entry.js';

/** Where the expected payoff comes from, and what the day's constraints take from it. @param {Entry} entry */
export function breakdown(entry) {
  const { risk, costs, cyclePrice } = entry;
  const parts = entry.orders && !isIdle(entry) && entry.breakdown;
  const cash = (/** @type {number} */ amount) => money(amount, entry.currency);
  const notes = [
    costs?.limits && `The limits cost ${cash(costs.limits)}.`,
    costs?.reserves && `The reserves cost ${cash(costs.reserves)}: the least that they should earn.`,
    costs?.movingCharge &&
      `Moving the charge ${costs.movingCharge > 0 ? 'costs' : 'brings in'} ${cash(Math.abs(costs.movingCharge))}, ` +
        `and trading earns ${cash(costs.tradingPayoff)}.`,
    risk.costOfGate && `The risk limit costs ${cash(risk.costOfGate)}.`,
    cyclePrice && `To stay within the warranty, a cycle must earn ${cash(cyclePrice)}.`,
  ].filter(Boolean);
  return [
    parts &&
      tiles(
        ['Sales', cash(parts.sales)],
        ['− Purchases', cash(parts.purchases)],
        ['− Energy lost', cash(parts.losses)],
        ['− Costs and wear', cash(parts.costs)],
        ['= Expected payoff', cash(risk.expectedPayoff)],
      ),
    notes.length > 0 && h('p', {}, notes.join(' ')),
    entry.startedFrom && remark(`It starts at ${entry.startedFrom.chargeMwh} MWh, where the book’s last day ended.`),
  ];
}
