// @ts-check
/** @import { Model, ModelChoice, Strategy } from '../api/answers.js' */
import { counted, level, money, plain } from '../ui/numbers.js';
import { dateRange } from '../ui/times.js';
import { PAPER_WINDOW } from './catalogue.js';

/**
 * The level of the quoted quantile, which stays at 95% when the gate is off.
 * @param {Strategy} strategy
 */
export const confidenceOf = (strategy) => strategy.confidence || 0.95;

/** @param {Strategy} strategy */
export const tailOf = (strategy) => level(1 - confidenceOf(strategy));

/** @param {ModelChoice} model */
export function describeModel({ name, families, windowDays }) {
  const own = [
    families && families.length !== 6 && families.join(', '),
    windowDays && windowDays !== PAPER_WINDOW && `${windowDays} days`,
  ].filter(Boolean);
  return `${name[0].toUpperCase()}${name.slice(1)} model${own.length ? ` (${own.join('; ')})` : ''}`;
}

/** @param {Model} model */
export const describeFit = ({ name, daysUsed, windowFrom, windowTo, drivers }) =>
  windowFrom && windowTo
    ? `The ${name} model learnt from ${counted(daysUsed, 'day')}, ${dateRange(windowFrom, windowTo)}. Drivers: ${drivers.join(', ') || 'none'}.`
    : 'The prices were given with the request.';

/**
 * A strategy whose defaults the service has filled in, as short phrases.
 * @param {Strategy} strategy
 * @param {string} currency
 */
export function strategyPhrases(
  { battery, confidence, resolution, settlement, lotMw, maxExpectedShortfall },
  currency,
) {
  const [buying, selling] = [battery.chargePowerMw ?? battery.powerMw, battery.dischargePowerMw ?? battery.powerMw];
  return [
    battery.name,
    `${plain(battery.capacityMwh)} MWh`,
    buying === selling ? `${plain(buying)} MW` : `${plain(buying)} MW in, ${plain(selling)} MW out`,
    battery.efficiency
      ? `${level(battery.efficiency)} round trip`
      : `${level(battery.chargeEfficiency)} in, ${level(battery.dischargeEfficiency)} out`,
    `cost ${money(battery.costPerMwh, currency)}/MWh`,
    battery.wearCostPerMwh && `wear ${money(battery.wearCostPerMwh, currency)}/MWh`,
    counted(battery.maxCycles ?? 0, 'cycle'),
    battery.initialCharge && `starts at ${level(battery.initialCharge)}`,
    (battery.minCharge || battery.maxCharge !== 1) &&
      `charge ${level(battery.minCharge)} to ${level(battery.maxCharge)}`,
    battery.unavailable?.length &&
      `unavailable ${battery.unavailable.map(({ from, to }) => `${from} to ${to}`).join(', ')}`,
    confidence ? `${level(confidence)} gate` : 'no gate',
    resolution === 'quarter-hour' && 'quarter-hours',
    settlement === 'paper' && 'the paper’s settlement',
    lotMw && `lots of ${plain(lotMw)} MW`,
    maxExpectedShortfall !== undefined && `shortfall limit ${money(maxExpectedShortfall, currency)}`,
  ].flatMap((phrase) => (phrase ? [phrase] : []));
}

/** @param {ModelChoice} model @param {Strategy} strategy @param {string} currency */
export const describeSettings = (model, strategy, currency) =>
  [describeModel(model), ...strategyPhrases(strategy, currency)].join(' · ');
