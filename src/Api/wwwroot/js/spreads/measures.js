// @ts-check
/** @import { Spread } from '../api/answers.js' */
import { h } from '../ui/dom.js';
import { brief, fixed } from '../ui/numbers.js';

/** @typedef {'mean' | 'q05' | 'q50' | 'q95' | 'skewness' | 'family'} Measure */
/**
 * @typedef {{ colour: (spread: Spread) => string, brief: (spread: Spread) => string, text: (spread: Spread) => string, legend: HTMLElement }} Scale
 */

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
  const reach = Math.max(...spreads.map((spread) => Math.abs(spread[measure]))) || 1;
  const isSkew = measure === 'skewness';
  const text = (/** @type {number} */ value) => (isSkew ? fixed(value) : `${fixed(value, 1)} ${spreadUnit}`);
  return {
    colour({ [measure]: value }) {
      return `color-mix(in oklab, var(${value < 0 ? '--heat-low' : '--heat-high'}) ${Math.round((100 * Math.abs(value)) / reach)}%, var(--heat-zero))`;
    },
    brief: (spread) => (isSkew ? fixed(spread.skewness).replace('0.', '.') : brief(spread[measure])),
    text: (spread) => text(spread[measure]),
    legend: h('span', { class: 'key' }, text(-reach), h('span', { class: 'ramp' }), text(reach)),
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
