// @ts-check
/** @import { Market, SyncRequest } from '../api/answers.js' */
import { h, remark, row } from '../ui/dom.js';
import { Field, fieldGrid, tickBox } from '../ui/field.js';

const SOURCES = [
  ['energy-charts', 'Energy-Charts'],
  ['entsoe', 'ENTSO-E (needs a token)'],
  ['open-meteo', 'Open-Meteo: weather alone'],
];

/**
 * What to fetch, and from where.
 * @param {Market} market
 * @param {string[][]} firstChoices Offered before the sources.
 * @param {...Field} others
 */
export function syncForm(market, firstChoices, ...others) {
  const options = [...firstChoices, ...SOURCES];
  const source = new Field({ path: 'source', label: 'Source', options }, options[0][0]);
  const zone = new Field({ path: 'zone', label: 'Zone to fetch', placeholder: market.id });
  const [weather, neighbours] = [tickBox('With the weather'), tickBox('With the neighbours')];
  const extras = row(weather.element, neighbours.element);
  const terms = remark(
    h('a', { href: 'https://open-meteo.com/', rel: 'noreferrer' }, 'Weather data by Open-Meteo.com'),
    ' (CC BY 4.0). Its free service is for non-commercial use only.',
  );
  const fields = [source, zone, ...others];
  const element = h('div', { class: 'stack tight', change: arrange }, fieldGrid(fields), extras, terms);

  function arrange() {
    extras.hidden = ['', 'open-meteo'].includes(source.value);
    zone.element.hidden = !source.value;
    terms.hidden = source.value !== 'open-meteo' && (extras.hidden || !weather.input.checked);
  }

  /** @returns {SyncRequest | undefined} */
  function read() {
    const asked = (/** @type {typeof weather} */ box) => (!extras.hidden && box.input.checked) || undefined;
    const extra = { weather: asked(weather), neighbours: asked(neighbours) };
    return source.value ? { source: source.value, zone: zone.value || undefined, ...extra } : undefined;
  }

  arrange();
  return { element, fields, read };
}
