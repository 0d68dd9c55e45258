// @ts-check
/** @import { Spread } from '../api/answers.js' */
/** @import { Scale } from './measures.js' */
import { fill, h } from '../ui/dom.js';
import { nameTrade } from './direction.js';

/** @type {Record<string, [number, number] | undefined>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @param {Pick<Spread, 'earlier' | 'later'>} spread */
export const pairOf = ({ earlier, later }) => `${earlier}-${later}`;

/** @param {Spread} spread */
function verdict({ buyFirst, sellFirst }) {
  if (buyFirst.passesGate && sellFirst.passesGate) return 'both directions are within the risk limit';
  if (buyFirst.passesGate) return 'buying first is within the risk limit';
  return sellFirst.passesGate ? 'selling first is within the risk limit' : 'too risky';
}

/** Every pair of slots as a cell. It is a real table, so the arrow keys and screen readers find their way in it. */
export class HeatMap {
  /** @type {Map<string, { spread: Spread, cell: HTMLElement }>} */
  #cells = new Map();
  #legend = h('span');
  #readout = h('p', { class: 'remark readout' }, 'Click a cell, or use the arrow keys and Enter.');
  #names;
  #isFine;

  /**
   * @param {Spread[]} spreads
   * @param {string[]} names Of the slots.
   * @param {(spread: Spread) => void} chosen
   */
  constructor(spreads, names, chosen) {
    this.#names = names;
    this.#isFine = names.length > 25;
    this.chosen = chosen;
    for (const spread of spreads) this.#cells.set(pairOf(spread), { spread, cell: this.#cell(spread) });

    // A narrow map has room for every third hour's label only.
    const lookOf = (/** @type {string} */ name) =>
      !name.includes(':00') ? 'unseen' : Number(name.slice(0, 2)) % 3 > 0 && 'minor';
    const label = (/** @type {string} */ name) => h('span', { class: lookOf(name) }, name.replace(':00', ''));
    const rows = names.slice(0, -1).map((name, earlier) =>
      h(
        'tr',
        {},
        h('th', { scope: 'row' }, label(name)),
        earlier > 0 && h('td', { colspan: earlier, class: 'void' }),
        names.map((_, later) => this.#cells.get(pairOf({ earlier, later }))?.cell),
      ),
    );
    this.element = h(
      'div',
      { class: 'stack' },
      h(
        'div',
        { class: 'heat-frame' },
        h(
          'table',
          {
            class: this.#isFine ? 'heat fine' : 'heat',
            role: 'grid',
            'aria-label': 'Spreads: earlier slots down, later slots across',
          },
          h(
            'thead',
            {},
            h(
              'tr',
              {},
              h('td'),
              names.slice(1).map((name) => h('th', { scope: 'col' }, label(name))),
            ),
          ),
          h('tbody', {}, rows),
        ),
        h(
          'div',
          { class: 'heat-legend' },
          h(
            'p',
            {},
            'Selling price minus buying price, the better way round. Earlier slots run down, later ones across.',
          ),
          this.#legend,
          h(
            'span',
            { class: 'key' },
            h('span', { class: 'swatch buy-first' }),
            'buying first is within the risk limit',
          ),
          h(
            'span',
            { class: 'key' },
            h('span', { class: 'swatch sell-first' }),
            'selling first is within the risk limit',
          ),
        ),
      ),
      this.#readout,
    );
  }

  /** @param {Scale} scale */
  paint(scale) {
    for (const { spread, cell } of this.#cells.values()) {
      cell.style.backgroundColor = scale.colour(spread);
      cell.title = `${nameTrade(spread, this.#names)}: ${scale.text(spread)}; ${verdict(spread)}`;
      if (!this.#isFine) cell.textContent = scale.brief(spread);
    }
    fill(this.#legend, scale.legend);
  }

  /** @param {Spread} spread */
  choose(spread) {
    for (const { spread: own, cell } of this.#cells.values()) {
      cell.ariaSelected = String(own === spread);
      cell.tabIndex = own === spread ? 0 : -1;
    }
    this.chosen(spread);
  }

  /** @param {Spread} spread */
  #cell(spread) {
    const describe = () => {
      this.#readout.textContent = cell.title;
    };
    const cell = h('td', { click: () => this.choose(spread), mouseenter: describe, focus: describe });
    cell.classList.toggle('buy-first', spread.buyFirst.passesGate);
    cell.classList.toggle('sell-first', spread.sellFirst.passesGate);
    cell.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      if (step)
        this.#cells.get(pairOf({ earlier: spread.earlier + step[0], later: spread.later + step[1] }))?.cell.focus();
      else if (event.key === 'Enter' || event.key === ' ') this.choose(spread);
      else return;
      event.preventDefault();
    });
    return cell;
  }
}
