// @ts-check
/** @import { Backtest, Market, SavedBattery, Strategy } from '../api/answers.js' */
import { ask, onlyOnce, v1 } from '../api/client.js';
import { DAYS_TO_LEARN } from '../data/guide.js';
import { SettingsPanel } from '../settings/panel.js';
import { param, setParams } from '../shell/route.js';
import { card, h } from '../ui/dom.js';
import { Field, fieldGrid, submit } from '../ui/field.js';
import { action } from '../ui/notices.js';
import { addDays } from '../ui/times.js';

const DEFAULT_DAYS = 90;

/**
 * Strategies of one run share its forecasts, so the extra ones cost little.
 * @type {Record<string, { title: string, of: (strategy: Strategy) => Strategy[] }>}
 */
const VARIANTS = {
  one: { title: 'The settings below', of: (strategy) => [strategy] },
  gate: { title: 'With and without the gate', of: (strategy) => [strategy, { ...strategy, confidence: 0 }] },
  costs: {
    title: 'At the paper’s costs: 5, 10, 15',
    of: (strategy) => [5, 10, 15].map((costPerMwh) => ({ ...strategy, battery: { ...strategy.battery, costPerMwh } })),
  },
};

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
    'one',
  );
  const settings = new SettingsPanel(market, saved, () => {}, ['book']);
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
        const body = {
          market: market.id,
          from: from.value,
          to: to.value,
          model,
          strategies: VARIANTS[variants.value].of(strategy),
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
