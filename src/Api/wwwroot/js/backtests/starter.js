// @ts-check
/** @import { Backtest, Day, Market, SavedBattery, Strategy } from '../api/answers.js' */
import { ask, onlyOnce, v1 } from '../api/client.js';
import { DAYS_TO_LEARN } from '../data/guide.js';
import { SettingsPanel } from '../settings/panel.js';
import { param, setParams } from '../shell/route.js';
import { card, h } from '../ui/dom.js';
import { Field, fieldGrid, submit } from '../ui/field.js';
import { action } from '../ui/notices.js';
import { addDays } from '../ui/times.js';

const DEFAULT_DAYS = 90;

/** @typedef {{ title: string, of: (strategy: Strategy) => Strategy[] }} Variant */

/**
 * Strategies of one run share its forecasts, so the extra ones cost little.
 * @type {Record<string, Variant>}
 */
const VARIANTS = {
  types: {
    title: 'Each order type',
    of: (strategy) =>
      ['market', 'spread-blocks', 'exclusive-groups'].map((orderType) => ({
        ...strategy,
        orderType,
        settlement: 'cash',
      })),
  },
  one: { title: 'Only the settings below', of: (strategy) => [strategy] },
  limit: {
    title: 'With and without the risk limit',
    of(strategy) {
      const { gate, maxLoss, ...free } = strategy;
      const limited =
        strategy.orderType === 'schedule' || gate ? strategy : { ...free, gate: 'day', maxLoss: maxLoss ?? 0 };
      return [limited, { ...free, confidence: 0 }];
    },
  },
  costs: {
    title: 'At the paper’s costs: 5, 10, 15',
    of: (strategy) => [5, 10, 15].map((costPerMwh) => ({ ...strategy, battery: { ...strategy.battery, costPerMwh } })),
  },
};

/** To the API a schedule is a strategy with no order type. @param {Strategy} strategy @param {string} resolution */
const asRequested = (strategy, resolution) => ({
  ...strategy,
  orderType: strategy.orderType === 'schedule' ? undefined : strategy.orderType,
  resolution: strategy.resolution ?? resolution,
});

/**
 * The form for a new backtest.
 * @param {Market} market
 * @param {SavedBattery[]} saved
 * @param {(backtest: Backtest) => Promise<void>} started
 */
export function starter(market, saved, started) {
  const prices = market.series.find((series) => series.name === 'price') ?? {
    from: market.tomorrow,
    to: market.tomorrow,
  };
  const [, earliest] = [addDays(prices.to, 1 - DEFAULT_DAYS), addDays(prices.from, DAYS_TO_LEARN), prices.to].sort();
  const from = new Field({ path: 'from', label: 'First day', type: 'date' }, param('from') ?? earliest);
  const to = new Field({ path: 'to', label: 'Last day', type: 'date' }, param('to') ?? prices.to);
  const variants = new Field(
    { label: 'Strategies', wide: true, options: Object.entries(VARIANTS).map(([key, { title }]) => [key, title]) },
    param('model') === 'paper' ? 'one' : 'types',
  );
  const settings = new SettingsPanel(market, saved, 'backtests', () => {});
  [from, to].forEach((field) =>
    field.input.addEventListener('change', () => setParams({ from: from.value, to: to.value })),
  );

  const outcome = h('div');
  const start = action(
    'Start backtest',
    outcome,
    () =>
      submit([from, to, ...settings.fields], async () => {
        const { model, ...strategy } = settings.read();
        if (!from.value) throw from.refusal('needs a value.');
        /** @type {Day} */
        const first = await ask(v1`/markets/${market.id}/days/${from.value}`);
        const resolution = model.name === 'paper' ? 'hour' : first.resolution;
        const body = {
          market: market.id,
          from: from.value,
          to: to.value,
          model,
          strategies: VARIANTS[variants.value].of(strategy).map((own) => asRequested(own, resolution)),
        };
        await started(await ask(v1`/backtests`, { body, headers: onlyOnce() }));
      }),
    'primary',
  );
  return h(
    'div',
    { class: 'stack' },
    card('New backtest', null, fieldGrid([from, to, variants]), h('div', {}, start), outcome),
    settings.element,
  );
}
