// @ts-check
// The parts of a battery's day that hold for some hours only.
/** @import { Battery } from '../api/answers.js' */
/** @import { Filled, PeriodForm } from './periodDialog.js' */
import { Problem } from '../api/client.js';
import { param } from '../shell/route.js';
import { button, fill, h, row } from '../ui/dom.js';
import { level, plain } from '../ui/numbers.js';
import { editPeriod } from './periodDialog.js';

/** @typedef {'limits' | 'reserves' | 'unavailable'} PeriodKind */
/** @typedef {PeriodForm & { lane: string, noun: string, phrases: Record<string, string> }} Kind */

/** @type {Record<PeriodKind, Kind>} */
export const PERIOD_KINDS = {
  limits: {
    title: 'Limit on power or charge',
    lane: 'Limits',
    noun: 'limit',
    advice: 'A grid connection’s limit, derating, or a charge to be held. Leave empty what is free.',
    figures: [
      { path: 'maxBuyMw', label: 'Buy at most', unit: 'MW' },
      { path: 'maxSellMw', label: 'Sell at most', unit: 'MW' },
      { path: 'minCharge', label: 'Hold at least', unit: '%' },
      { path: 'maxCharge', label: 'Hold at most', unit: '%' },
    ],
    phrases: { maxBuyMw: 'buy ≤ #', maxSellMw: 'sell ≤ #', minCharge: 'hold ≥ #', maxCharge: 'hold ≤ #' },
  },
  reserves: {
    title: 'Reserve already sold',
    lane: 'Reserves',
    noun: 'reserve',
    advice: 'The bid leaves this power free, and enough charge or room to deliver it for that long.',
    figures: [
      { path: 'upMw', label: 'Upward', unit: 'MW' },
      { path: 'downMw', label: 'Downward', unit: 'MW' },
      { path: 'minutes', label: 'Deliverable for', unit: 'min', placeholder: 'e.g. 15', required: true },
    ],
    phrases: { upMw: '# up', downMw: '# down', minutes: 'for #' },
  },
  unavailable: {
    title: 'Outage',
    lane: 'Outages',
    noun: 'outage',
    advice: 'The battery neither buys nor sells in these hours.',
    figures: [],
    phrases: {},
  },
};

export const KINDS = /** @type {PeriodKind[]} */ (Object.keys(PERIOD_KINDS));

/** @param {PeriodKind} kind @param {Filled} period */
export function describePeriod(kind, period) {
  const { figures, phrases } = PERIOD_KINDS[kind];
  const given = figures.flatMap(({ path, unit }) => {
    const value = period[path];
    if (typeof value !== 'number' || (kind === 'reserves' && !value)) return [];
    return phrases[path].replace('#', unit === '%' ? level(value) : `${plain(value)} ${unit}`);
  });
  return given.join(', ') || 'no trading';
}

/** Reserve 08:00–12:00: 0.5 MW up. @param {PeriodKind} kind @param {Filled} period */
export const namePeriod = (kind, period) =>
  `${PERIOD_KINDS[kind].noun} ${period.from}–${period.to}: ${describePeriod(kind, period)}`;

/**
 * A list as the URL holds it: JSON, or periods such as 08:00-12:00 between commas.
 * @param {string} text
 * @returns {Filled[] | null} Null if it is neither.
 */
export function readPeriods(text) {
  const plainly = () => text.split(/\s*[,;]\s*/).map((item) => item.split(item.includes('/') ? '/' : /\s*[-–]\s*/));
  try {
    /** @type {Filled[]} */
    const list = text.startsWith('[') ? JSON.parse(text) : plainly().map(([from, to]) => ({ from, to }));
    return !text ? [] : list.every(({ from, to }) => typeof from === 'string' && typeof to === 'string') ? list : null;
  } catch {
    return null;
  }
}

/** The limits, reserves and outages of the request, listed with ways to change them. */
export class Periods {
  /** @type {Map<PeriodKind, Filled[] | null>} */
  #lists = new Map();
  #saved = /** @type {Battery} */ ({});
  #shown = h('ul', { class: 'periods', 'aria-label': 'Limits, reserves and outages' });

  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    const adders = KINDS.map((kind) => button(`+ ${PERIOD_KINDS[kind].noun}`, () => this.edit(kind, {}), 'quiet'));
    this.element = h('div', {}, this.#shown, row(adders));
  }

  /** @param {Battery} saved @param {boolean} heedUrl Whether the URL's lists replace the saved battery's. */
  startFrom(saved, heedUrl) {
    this.#saved = saved;
    for (const kind of KINDS) {
      const text = heedUrl ? param(kind) : null;
      this.#lists.set(kind, text === null ? (saved[kind] ?? []) : readPeriods(text));
    }
    this.#show();
  }

  /** @param {Battery} battery */
  adopt(battery) {
    for (const kind of KINDS) this.#lists.set(kind, battery[kind] ?? []);
    this.#show();
  }

  /** @param {Battery} battery */
  match(battery) {
    const names = (/** @type {PeriodKind} */ kind, /** @type {Filled[]} */ list) =>
      list.map((period) => namePeriod(kind, period)).join();
    return KINDS.every((kind) => names(kind, this.of(kind)) === names(kind, battery[kind] ?? []));
  }

  /** @param {PeriodKind} kind */
  of(kind) {
    return this.#lists.get(kind) ?? [];
  }

  /** @param {PeriodKind} kind @param {Partial<Filled>} period One of its own, or the start of a new one. */
  async edit(kind, period) {
    const list = await editPeriod(PERIOD_KINDS[kind], this.of(kind), period);
    if (!list) return;
    this.#lists.set(kind, list);
    this.#show();
    this.changed();
  }

  /** For a request. An empty list is sent only to override a saved battery's. */
  read() {
    const broken = KINDS.find((kind) => this.#lists.get(kind) === null);
    if (broken)
      throw new Problem('invalid-url', `The link’s ${PERIOD_KINDS[broken].noun}s cannot be read. Press Reset.`);
    const sent = KINDS.filter((kind) => this.of(kind).length || this.#saved[kind]?.length);
    return Object.fromEntries(sent.map((kind) => [kind, this.of(kind)]));
  }

  /** For the URL: null where a list is as saved. @returns {[string, string | null][]} */
  params() {
    return KINDS.map((kind) => {
      const text = JSON.stringify(this.#lists.get(kind));
      return [kind, text === JSON.stringify(this.#saved[kind] ?? []) ? null : text];
    });
  }

  #show() {
    const items = KINDS.flatMap((kind) =>
      this.of(kind).map((period) =>
        h(
          'li',
          {},
          button(namePeriod(kind, period), () => this.edit(kind, period)),
        ),
      ),
    );
    fill(this.#shown, items);
  }
}
