// @ts-check
/** @import { Day, DeskRequest, Entry, Market, SavedBattery } from '../api/answers.js' */
/** @import { Call } from '../api/client.js' */
/** @import { Use } from '../settings/catalogue.js' */
/** @import { Content } from '../ui/dom.js' */
/** @import { Loading } from '../ui/region.js' */
import { ask, askAsJob, pause, Problem, v1 } from '../api/client.js';
import { SettingsPanel } from '../settings/panel.js';
import { link, param, setParams } from '../shell/route.js';
import { button, fill, h } from '../ui/dom.js';
import { blame } from '../ui/field.js';
import { notice } from '../ui/notices.js';
import { Region } from '../ui/region.js';
import { addDays, dateOf } from '../ui/times.js';
import { DayBar } from './bar.js';

const TYPING_PAUSE = 300;
const WATCH_EVERY = 10_000;

/** @typedef {Loading & { day: Day, version: number }} Question `version` is that of the market's newest write. */

/**
 * The paper model's first fit can take minutes, so it is asked for as a job.
 * @template T
 * @param {string} path
 * @param {Call} call
 * @param {DeskRequest} request
 * @param {Loading} loading
 * @returns {Promise<T>}
 */
export const askModel = (path, call, request, { signal, progress }) =>
  request.model.name === 'paper' ? askAsJob(path, { ...call, signal }, progress) : ask(path, { ...call, signal });

/** What the views of one day share: its bar, the settings, and an answer that follows both and the market's data. */
export class DayDesk {
  #market;
  #present;
  #answer;
  #connection = h('div');
  /**
   * The day's data, commits and deadline as they were when the answer was asked for. It is empty when the service
   * did not answer, and null while there is nothing to compare.
   * @type {string | null}
   */
  #state = null;

  /**
   * @param {Market} market
   * @param {SavedBattery[]} saved
   * @param {Use} use
   * @param {AbortSignal} signal
   * @param {(question: Question) => Promise<Content>} present
   */
  constructor(market, saved, use, signal, present) {
    this.#market = market;
    this.#present = present;
    this.date = param('date') ?? market.tomorrow;
    this.settings = new SettingsPanel(market, saved, use, () => this.revise(TYPING_PAUSE));
    this.bar = new DayBar(
      this.date,
      (date) => {
        this.date = date;
        setParams({ date: date === market.tomorrow ? null : date, entry: null, schedule: null, view: null });
        this.refresh(TYPING_PAUSE);
      },
      signal,
    );
    this.#answer = new Region(signal, (error) => this.explain(error));
    const column = h('div', { class: 'stack' }, this.#connection, this.#answer.element);
    this.element = h(
      'div',
      { class: 'stack' },
      this.bar.element,
      h('div', { class: 'workspace' }, column, this.settings.element),
    );
    this.refresh();
    this.#watch(signal);
  }

  /** Shows the preview of a request that the user has changed. */
  revise(delay = 0) {
    if (param('entry') || param('schedule') || this.bar.isClosed) setParams({ entry: 'preview', schedule: null });
    return this.refresh(delay);
  }

  refresh(delay = 0) {
    const isSlow = param('model') === 'paper';
    this.#state = null;
    return this.#answer.show(
      isSlow ? 'Forecasting. The paper model’s first fit can take minutes' : 'Forecasting',
      async (loading) => {
        await pause(delay, loading.signal);
        try {
          const { day, version, state } = await this.#look(loading.signal);
          this.#state = state;
          this.bar.show(day);
          fill(this.#connection);
          return await this.#present({ ...loading, day, version });
        } catch (error) {
          if (!loading.signal.aborted && error instanceof Problem && error.isPassing) this.#state = '';
          throw error;
        }
      },
    );
  }

  /**
   * A setting's fault is told once, beside the setting.
   * @param {unknown} error
   * @returns {Content}
   */
  explain(error) {
    const code = error instanceof Problem ? error.code : '';
    const words = blame(this.settings.fields, error, code === 'invalid-field');
    const faulty = this.settings.fields.find((field) => field.input.ariaInvalid);
    if (faulty) return [`“${faulty.look.label}” needs correcting. `, button('Go to it', () => faulty.input.focus())];
    if (this.#state === '') return 'The service is not answering. Still trying.';
    return [words, /^(missing|insufficient)-/.test(code) && h('p', {}, link('See the data, or add to it', 'data'))];
  }

  /** @param {AbortSignal} signal */
  async #look(signal) {
    const url = v1`/markets/${this.#market.id}/days/${this.date}`;
    const newest = { query: { limit: 1, scenarios: false, book: param('book') }, signal };
    /** @type {[Day, { items: { version: number }[] }, ...{ items: Entry[] }[]]} */
    const [day, writes, ...commits] = await Promise.all([
      ask(url, { signal }),
      ask(v1`/markets/${this.#market.id}/writes`, { query: { limit: 1 }, signal }),
      ...['bids', 'schedules'].map((kind) => ask(`${url}/${kind}`, newest).catch(unlessRefused)),
    ]);
    const version = writes.items[0]?.version ?? 0;
    const entries = commits.map(({ items: [entry] }) => entry && [entry.id, entry.stale, entry.outcome?.reportedAt]);
    const isOpen = Date.parse(day.now) < Date.parse(day.gateClosure);
    return { day, version, state: JSON.stringify([version, entries, isOpen, day.runs]) };
  }

  /**
   * Keeps a page that stays open true: new inputs, a colleague's commit, midnight, or a service that has gone away.
   * @param {AbortSignal} signal
   */
  async #watch(signal) {
    while (!signal.aborted) {
      await pause(WATCH_EVERY, signal).catch(() => {});
      const shown = this.#state;
      if (shown === null || signal.aborted) continue;
      const seen = await this.#look(AbortSignal.any([signal, AbortSignal.timeout(WATCH_EVERY * 3)])).catch(() => null);
      if (shown !== this.#state) continue;
      const warning = 'The service is not answering, so what is shown may be out of date. Still trying.';
      fill(this.#connection, !seen && shown && notice('bad', warning));
      if (!seen || seen.day.date !== this.date) continue;
      this.bar.show(seen.day);
      if (!param('date') && addDays(dateOf(seen.day.now), 1) !== this.date) {
        setParams({ entry: null, view: null });
        dispatchEvent(new Event('hashchange'));
      } else if (seen.state !== shown) this.refresh();
    }
  }
}

/** A book's bad name is for the answer to explain. @param {unknown} error */
function unlessRefused(error) {
  if (error instanceof Problem && error.code === 'invalid-field') return { items: [] };
  throw error;
}
