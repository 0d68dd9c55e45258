// @ts-check

/** @typedef {(number | null)[]} Values One for each slot; null leaves a gap. */

/** @param {string} tag @param {Record<string, string>} attributes @param {...(Element | string)} content */
function svg(tag, attributes, ...content) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...content);
  return element;
}

/**
 * A day's shape, with no axes. A page has dozens of these, which would be slow as plotly.js charts.
 * @param {string} description
 * @param {{ own: Values, before: Values }} lines
 * @param {[low: Values, high: Values] | null} band
 * @param {number[]} [reach] Values that the scale must hold too.
 */
export function sparkline(description, { own, before }, band, reach = []) {
  const all = [...own, ...before, ...(band?.flat() ?? []), ...reach].filter((value) => value !== null);
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const y = (/** @type {number} */ value) => (high > low ? 96 - (92 * (value - low)) / (high - low) : 50).toFixed(1);
  const line = (/** @type {Values} */ values) =>
    values
      .map((value, slot) =>
        value === null ? '' : `${typeof values[slot - 1] === 'number' ? 'V' : `M${slot} `}${y(value)}h1`,
      )
      .join('');
  const area = band?.[0].map((bottom, slot) => {
    const top = band[1][slot];
    return bottom === null || top === null ? '' : `M${slot} ${y(bottom)}h1V${y(top)}h-1Z`;
  });
  return svg(
    'svg',
    { class: 'sparkline', role: 'img', viewBox: `0 0 ${own.length} 100`, preserveAspectRatio: 'none' },
    svg('title', {}, description),
    svg('path', { class: 'usual', d: area?.join('') ?? '' }),
    svg('path', { class: 'before', d: line(before) }),
    svg('path', { class: 'own', d: line(own) }),
  );
}
