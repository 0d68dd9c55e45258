// @ts-check
/** @import { Spread } from '../api/answers.js' */
import { h } from '../ui/dom.js';
import { brief, fixed } from '../ui/numbers.js';
import { betterDirection, sellMinusBuy } from './direction.js';

/** @typedef {'mean' | 'q05' | 'q50' | 'q95' | 'skewness' | 'family'} Measure */
/** @typedef {(spread: Spread) => string} Reading */
/** @typedef {{ colour: Reading, brief: Reading, text: Reading, legend: HTMLElement }} Scale */

/** @type {[Measure, string][]} */
export const MEASURES = [
  ['mean', 'Mean'],
  ['q05', '5%'],
  ['q50', 'Median'],
  ['q95', '95%'],
  ['skewness', 'Skewness'],
  ['family', 'Family'],
];

const FAMILY_COLOURS = 7;

/**
 * How a measure becomes colours and words.
 * @param {Spread[]} spreads
 * @param {Measure} measure
 * @param {string} unit Of a spread.
 * @returns {Scale}
 */
export const scaleOf = (spreads, measure, unit) =>
  measure === 'family' ? families(spreads) : diverging(spreads, measure, unit);

/**
 * @param {Spread[]} spreads
 * @param {Exclude<Measure, 'family'>} measure
 * @param {string} spreadUnit
 * @returns {Scale}
 */
function diverging(spreads, measure, spreadUnit) {
  const valueOf = (/** @type {Spread} */ spread) => sellMinusBuy(spread)[measure];
  const isSkew = measure === 'skewness';
  const depthOf = (/** @type {Spread} */ spread) => (isSkew ? Math.abs(valueOf(spread)) : Math.max(0, valueOf(spread)));
  const reach = Math.max(...spreads.map(depthOf)) || 1;
  const text = (/** @type {number} */ value) => (isSkew ? fixed(value) : `${fixed(value, 1)} ${spreadUnit}`);
  const [low, high] = isSkew ? [text(-reach), text(reach)] : ['buy first', 'sell first'];
  return {
    colour(spread) {
      const isLow = isSkew ? valueOf(spread) < 0 : betterDirection(spread) === 'buyFirst';
      const share = Math.round((100 * depthOf(spread)) / reach);
      return `color-mix(in oklab, var(${isLow ? '--heat-low' : '--heat-high'}) ${share}%, var(--heat-zero))`;
    },
    brief: (spread) => (isSkew ? fixed(valueOf(spread)).replace('0.', '.') : brief(valueOf(spread))),
    text: (spread) => text(valueOf(spread)),
    legend: h('span', { class: 'key' }, low, h('span', { class: 'ramp' }), high),
  };
}

/** @param {Spread[]} spreads @returns {Scale} */
function families(spreads) {
  const names = [...new Set(spreads.map((spread) => spread.family))].sort();
  const colour = (/** @type {string} */ name) => `var(--family-${names.indexOf(name) % FAMILY_COLOURS})`;
  const keys = names.map((name) => {
    const swatch = h('span', { class: 'swatch' });
    swatch.style.background = colour(name);
    return h('span', { class: 'key' }, swatch, name);
  });
  return {
    colour: (spread) => colour(spread.family),
    brief: (spread) => spread.family.slice(0, 4),
    text: (spread) => spread.family,
    legend: h('span', { class: 'row' }, keys),
  };
}
