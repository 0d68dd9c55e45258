// @ts-check
/** @import { Backtest, BacktestDay, FinishedBacktest, StrategyDay } from '../api/answers.js' */
import { ask, listAll, v1 } from '../api/client.js';
import { describeModel, strategyPhrases } from '../settings/wording.js';
import { dateRange } from '../ui/times.js';

/** @typedef {FinishedBacktest & { scored: BacktestDay[] }} Run With the days that count in its figures. */

/** @param {string} id @param {AbortSignal} signal @returns {Promise<Run>} */
export async function loadRun(id, signal) {
  /** @type {[FinishedBacktest, BacktestDay[]]} */
  const [backtest, days] = await Promise.all([
    ask(v1`/backtests/${id}`, { signal }),
    listAll(v1`/backtests/${id}/days`, { signal }),
  ]);
  return { ...backtest, scored: days.filter((day) => !day.skipped) };
}

/** @param {Backtest} backtest */
export const titleOf = ({ request }) => `${describeModel(request.model)}, ${dateRange(request.from, request.to)}`;

/** Names each strategy by what sets it apart from the run's others. @param {Backtest} backtest */
export function strategyNames({ request, currency }) {
  const all = request.strategies.map((strategy) => strategyPhrases(strategy, currency));
  return all.map((own) => own.filter((phrase) => !all.every((other) => other.includes(phrase))).join(', ') || own[0]);
}

/**
 * One of a strategy's daily figures, for a chart.
 * @param {Run} run
 * @param {number} strategy
 * @param {Exclude<keyof StrategyDay, 'bid'>} figure
 */
export const dailyFigures = ({ scored }, strategy, figure) => ({
  dates: scored.map((day) => day.date),
  payoffs: scored.map((day) => day.strategies[strategy][figure]),
});
