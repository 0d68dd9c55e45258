// @ts-check
/** @import { Battery, Model, ModelChoice, Strategy } from '../api/answers.js' */
import { counted, level, money, plain } from '../ui/numbers.js';
import { dateRange } from '../ui/times.js';
import { ORDER_TYPES, PAPER_WINDOW } from './catalogue.js';
import { KINDS, namePeriod } from './periods.js';

/**
 * The level of the quoted quantile, which stays at 95% when the risk limit is off.
 * @param {Strategy} strategy
 */
export const confidenceOf = (strategy) => strategy.confidence || 0.95;

/** @param {Strategy} strategy */
export const tailOf = (strategy) => level(1 - confidenceOf(strategy));

/** @param {ModelChoice} model */
export function describeModel({ name, families, windowDays, without }) {
  const own = [
    families && families.length !== 6 && families.join(', '),
    windowDays && windowDays !== PAPER_WINDOW && `${windowDays} days`,
    without && `without ${without.join(', ')}`,
  ].filter(Boolean);
  return `${name[0].toUpperCase()}${name.slice(1)} model${own.length ? ` (${own.join('; ')})` : ''}`;
}

/** @param {Model} model */
export const describeFit = ({ name, daysUsed, windowFrom, windowTo }) =>
  windowFrom && windowTo
    ? `The ${name} model learnt from ${counted(daysUsed, 'day')}, ${dateRange(windowFrom, windowTo)}.`
    : 'The prices were given with the request.';

/** @param {string} type */
export const orderTypeTitle = (type) => ORDER_TYPES.get(type) ?? type;

/** @param {Battery} battery @param {string} currency */
function batteryPhrases(battery, currency) {
  const [buying, selling] = [battery.chargePowerMw ?? battery.powerMw, battery.dischargePowerMw ?? battery.powerMw];
  /** @param {string} name @param {number} [amount] */
  const rate = (name, amount) => amount && `${name} ${money(amount, currency)}/MWh`;
  return [
    battery.name,
    `${plain(battery.capacityMwh)} MWh`,
    buying === selling ? `${plain(buying)} MW` : `${plain(buying)} MW in, ${plain(selling)} MW out`,
    battery.efficiency
      ? `${level(battery.efficiency)} round trip`
      : `${level(battery.chargeEfficiency)} in, ${level(battery.dischargeEfficiency)} out`,
    rate('cost', battery.costPerMwh) || 'no cost',
    rate('wear', battery.wearCostPerMwh),
    rate('buying fee', battery.buyFeePerMwh),
    rate('selling fee', battery.sellFeePerMwh),
    battery.selfDischargePerHour && `loses ${level(battery.selfDischargePerHour)} an hour`,
    counted(battery.maxCycles ?? 0, 'cycle'),
    battery.cyclesPerYear && `${plain(battery.cyclesPerYear)} a year`,
    battery.initialCharge && `starts at ${level(battery.initialCharge)}`,
    typeof battery.finalCharge === 'number' && `ends at ${level(battery.finalCharge)}`,
    (battery.minCharge || battery.maxCharge !== 1) &&
      `charge ${level(battery.minCharge)} to ${level(battery.maxCharge)}`,
    ...KINDS.flatMap((kind) => (battery[kind] ?? []).map((period) => namePeriod(kind, period))),
  ];
}

/** @param {Strategy} strategy @param {string} currency */
function riskLimit({ orderType, confidence, gate, maxLoss }, currency) {
  if (confidence && gate === 'day') return `risk limit ${money(maxLoss ?? 0, currency)} at ${level(confidence)}`;
  return confidence && !orderType ? `each trade ${level(confidence)} sure` : 'no risk limit';
}

/**
 * A strategy whose defaults the service has filled in, as short phrases.
 * @param {Strategy} strategy
 * @param {string} currency
 */
export function strategyPhrases(strategy, currency) {
  const { orderType, battery, resolution, settlement, lotMw, maxExpectedShortfall } = strategy;
  return [
    orderTypeTitle(orderType ?? 'schedule'),
    ...batteryPhrases(battery, currency),
    riskLimit(strategy, currency),
    resolution === 'quarter-hour' ? 'quarter-hours' : 'hours',
    settlement === 'paper' && 'the paper’s settlement',
    lotMw && `lots of ${plain(lotMw)} MW`,
    typeof maxExpectedShortfall === 'number' && `shortfall limit ${money(maxExpectedShortfall, currency)}`,
  ].flatMap((phrase) => (phrase ? [phrase] : []));
}

/** @param {ModelChoice} model @param {Strategy} strategy @param {string} currency */
export const describeSettings = (model, strategy, currency) =>
  [describeModel(model), ...strategyPhrases(strategy, currency)].join(' · ');
