// @ts-check
/** @import { InputCurve } from '../../api/answers.js' */
/** @import { Morning } from '../morning.js' */
import { sourceTitle } from '../../data/provenance.js';
import { isFuel, titleOf, unitOf } from '../../data/series.js';
import { badge, h } from '../../ui/dom.js';
import { rounded } from '../../ui/numbers.js';
import { sparkline } from '../../ui/sparkline.js';
import { dateAndTime, duration } from '../../ui/times.js';

export const legend = () =>
  [
    ['own', 'This day'],
    ['before', 'Day before'],
    ['usual', 'Usual range'],
  ].map(([look, text]) => h('span', { class: 'key' }, h('span', { class: `stroke ${look}` }), text));

/** @param {(number | null)[]} values */
function range(values) {
  const known = values.filter((value) => value !== null);
  return known.length ? [...new Set([Math.min(...known), Math.max(...known)].map(rounded))].join(' to ') : '';
}

/** Drawn to fill its tile, a fuel's step of 2% would look like a crash. @param {InputCurve} curve */
const reachOf = ({ name, values: [own] }) => (isFuel(name) && own !== null ? [0.8 * own, 1.2 * own] : []);

/** One input against the day before and its usual range. @param {InputCurve} curve @param {Morning} morning */
export function inputTile(curve, morning) {
  const { name, values, yesterday, usualLow, usualHigh, knownAt, source, writtenBy } = curve;
  const unit = unitOf(name, morning.market.currency).replace('own unit', '');
  const [own, before, usual] = [values, yesterday, [...usualLow, ...usualHigh]].map(range);
  const description = `This day: ${own || 'none'}. Day before: ${before || 'none'}. Usual: ${usual || 'not known'}.`;
  const age = knownAt ? Date.parse(morning.day.now) - Date.parse(knownAt) : 0;
  return h(
    'li',
    { 'aria-label': titleOf(name) },
    h('div', { class: 'card-head' }, h('h3', {}, titleOf(name)), state(curve, morning)),
    sparkline(description, { own: values, before: yesterday }, [usualLow, usualHigh], reachOf(curve)),
    h('span', {}, own ? `${own} ${unit}` : before ? `Was ${before} ${unit}` : '–'),
    knownAt &&
      h(
        'small',
        { title: `Known since ${dateAndTime(knownAt)}, from ${writtenBy}` },
        `${sourceTitle(source ?? '')} · ${age < 60_000 ? 'just in' : `${duration(age)} old`}`,
      ),
  );
}

/** @param {InputCurve} curve @param {Morning} morning */
function state({ name, status, checks, usualLow }, { entry, day }) {
  const use = entry?.model.inputs.find(({ market, series }) => market === day.market && series === name)?.status;
  if (checks.some(({ severity }) => severity === 'stop')) return badge('bad', 'stop');
  if (use === 'estimated') return badge('warn', 'from weather');
  if (status === 'missing' && isFuel(name) && usualLow.every((value) => value === null))
    return badge('plain', 'none lately');
  if (status === 'missing')
    return name === 'price' || isFuel(name) ? badge('plain', 'not in yet') : badge('warn', 'missing');
  if (status !== 'complete') return badge('warn', status === 'bridged' ? 'gaps filled' : 'has gaps');
  if (checks.length) return badge('warn', 'note');
  return use === 'excluded' || use === 'unused' ? badge('plain', 'not used') : badge('good', 'in');
}
