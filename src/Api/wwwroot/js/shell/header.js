// @ts-check
/** @import { Market } from '../api/answers.js' */
import { fill, h, syntheticBadge } from '../ui/dom.js';
import { forgetKey, storedKey } from './key.js';
import { currentView, href } from './route.js';
import { themeButton } from './theme.js';

const TABS = [
  ['tomorrow', 'Tomorrow'],
  ['record', 'Track record'],
  ['backtests', 'Backtests'],
  ['spreads', 'Spreads'],
  ['data', 'Data'],
];

/** The bar above every view. */
export class Header {
  #links = TABS.map(([, title]) => h('a', {}, title));
  #markets = h('select', {
    'aria-label': 'Market',
    change: () => {
      location.hash = href(currentView(), { market: this.#markets.value });
    },
  });
  #about = h('span', { class: 'row' });
  #forget = h(
    'button',
    {
      type: 'button',
      class: 'quiet',
      hidden: true,
      click() {
        forgetKey();
        location.reload();
      },
    },
    'Forget key',
  );
  element = h(
    'header',
    {},
    h('span', { class: 'brand' }, h('img', { src: 'icon.svg', alt: '', width: 20, height: 20 }), 'SpreadDesk'),
    h('nav', { 'aria-label': 'Views' }, this.#links),
    h(
      'div',
      { class: 'row end' },
      this.#about,
      this.#markets,
      this.#forget,
      themeButton(),
      h('a', { href: '/swagger' }, 'API'),
    ),
  );

  constructor() {
    addEventListener('routechange', () => this.#point());
    this.#point();
  }

  /** @param {Market[]} markets @param {Market} [chosen] */
  show(markets, chosen) {
    /** @param {string} label @param {Market[]} members */
    const group = (label, members) =>
      members.length > 0 &&
      h(
        'optgroup',
        { label },
        members.map(({ id, synthetic }) => new Option(synthetic ? `${id} (synthetic)` : id, id)),
      );
    fill(
      this.#markets,
      group(
        'With data',
        markets.filter((market) => market.series.length),
      ),
      group(
        'Empty',
        markets.filter((market) => !market.series.length),
      ),
    );
    this.#markets.value = chosen?.id ?? '';
    fill(
      this.#about,
      chosen && [syntheticBadge(chosen), h('span', { class: 'remark zone' }, `Times in ${chosen.timeZone}`)],
    );
    this.#forget.hidden = !storedKey();
    this.#point();
  }

  #point() {
    const tab = currentView();
    TABS.forEach(([view, title], index) => {
      this.#links[index].href = href(view);
      this.#links[index].ariaCurrent = view === tab ? 'page' : null;
      if (view === tab) document.title = [title, this.#markets.value, 'SpreadDesk'].filter(Boolean).join(' · ');
    });
  }
}
