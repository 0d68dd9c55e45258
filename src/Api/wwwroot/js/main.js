// @ts-check
/** @import { Market } from './api/answers.js' */
/** @import { Content } from './ui/dom.js' */
import { listAll, Problem, v1 } from './api/client.js';
import { backtestsView } from './backtests/view.js';
import { dataView } from './data/view.js';
import { recordView } from './record/view.js';
import { Header } from './shell/header.js';
import { currentView, lastUsed, param, setParams } from './shell/route.js';
import { spreadsView } from './spreads/view.js';
import { tomorrowView } from './tomorrow/view.js';
import { h } from './ui/dom.js';
import { Region } from './ui/region.js';

/**
 * Each builds its view for a market. The signal ends when the user leaves.
 * @type {Map<string, (market: Market, signal: AbortSignal) => Promise<Content>>}
 */
const VIEWS = new Map([
  ['tomorrow', tomorrowView],
  ['spreads', spreadsView],
  ['backtests', backtestsView],
  ['record', recordView],
  ['data', dataView],
]);

const header = new Header();
const main = new Region(new AbortController().signal);

/**
 * Completes a URL that lacks a market or a view: the last market used, else one with data, else the steps to load some.
 * @param {Market[]} markets
 */
function chooseMarket(markets) {
  const stocked = markets.filter((market) => market.series.length);
  if (!param('market') && stocked.some((market) => market.id === lastUsed().market) && !currentView())
    setParams(lastUsed());
  const id = param('market') ?? (stocked.find((market) => market.synthetic) ?? stocked[0])?.id ?? 'DE-LU';
  const market = markets.find((known) => known.id.toUpperCase() === id.toUpperCase());
  setParams({ market: market?.id ?? id }, currentView() || (market?.series.length ? 'tomorrow' : 'data'));
  return market;
}

const open = () =>
  main.show('Loading', async ({ signal }) => {
    /** @type {Market[]} */
    const markets = await listAll(v1`/markets`, { signal });
    const market = chooseMarket(markets);
    const view = VIEWS.get(currentView());
    header.show(markets, market);
    if (!market) throw new Problem('unknown-market', `There is no market “${param('market')}”. Choose one above.`);
    if (!view) throw new Problem('unknown-view', `There is no view “${currentView()}”. Choose one above.`);
    return view(market, signal);
  });

document.body.append(header.element, h('main', {}, main.element));
addEventListener('hashchange', () => {
  scrollTo(0, 0);
  open();
});
open();
