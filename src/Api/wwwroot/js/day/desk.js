// @ts-check
/** @import { Day, Market, SavedBattery, ScheduleRequest } from '../api/answers.js' */
/** @import { Call } from '../api/client.js' */
/** @import { Content } from '../ui/dom.js' */
/** @import { Loading } from '../ui/region.js' */
import { ask, askAsJob, pause, Problem, v1 } from '../api/client.js';
import { driversOf } from '../data/series.js';
import { SettingsPanel } from '../settings/panel.js';
import { link, param, setParams } from '../shell/route.js';
import { fill, h, remark } from '../ui/dom.js';
import { blame } from '../ui/field.js';
import { notice, vacancy } from '../ui/notices.js';
import { listed } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { addDays, dateOf, longDate } from '../ui/times.js';
import { DayBar } from './bar.js';

const TYPING_PAUSE = 300;
const WATCH_EVERY = 10_000;

/** @typedef {Loading & { day: Day, request: ScheduleRequest }} Question */

/**
 * The paper model's first fit can take minutes, so it is asked for as a job.
 * @template T
 * @param {string} path
 * @param {Call} call
 * @param {Question} question
 * @returns {Promise<T>}
 */
export const askModel = (path, call, { request, signal, progress }) =>
  request.model.name === 'paper' ? askAsJob(path, { ...call, signal }, progress) : ask(path, { ...call, signal });

/** @param {Market} market */
export const emptyMarket = (market) =>
  vacancy(
    `${market.id} has no data yet`,
    remark('A forecast needs some months of past prices, and of load, wind and solar forecasts.'),
    link('Load its history', 'data', {}, { class: 'button primary' }),
  );

/** Stands in for a forecast while none of the day's drivers is in. @param {Day} day */
export function awaitedInputs(day) {
  const drivers = driversOf(day);
  return (
    drivers.length > 0 &&
    drivers.every(({ status }) => status === 'missing') &&
    vacancy(
      `No forecasts yet for ${longDate(day.date)}`,
      remark(`Waiting for ${listed(drivers.map(({ name }) => name))}. This page updates by itself when they arrive.`),
      link('Paste or upload them', 'data', { date: day.date }, { class: 'button primary' }),
    )
  );
}

/** What the views of one day share: the day's bar, the settings, and an answer that follows both and the market's data. */
export class DayDesk {
  #market;
  #present;
  #answer;
  #connection = h('div');
  /** The market's newest write, the day's newest commit and the gate, as they were when the answer was asked for. */
  #state = '';

  /**
   * @param {Market} market
   * @param {SavedBattery[]} saved
   * @param {AbortSignal} signal
   * @param {(question: Question) => Promise<Content>} present
   */
  constructor(market, saved, signal, present) {
    this.#market = market;
    this.#present = present;
    this.date = param('date') ?? market.tomorrow;
    this.settings = new SettingsPanel(market, saved, () => {
      if (param('schedule') || this.bar.isGateClosed) setParams({ schedule: 'preview' });
      this.refresh(TYPING_PAUSE);
    });
    this.bar = new DayBar(
      this.date,
      (date) => {
        this.date = date;
        setParams({ date: date === market.tomorrow ? null : date, schedule: null });
        this.refresh(TYPING_PAUSE);
      },
      signal,
    );
    this.#answer = new Region(signal, (error) => [
      blame(this.settings.fields, error),
      error instanceof Problem &&
        /^(missing|insufficient)-/.test(error.code) &&
        h('p', {}, link('See the data, or add to it', 'data')),
    ]);
    this.column = h('div', { class: 'stack' }, this.#connection, this.#answer.element);
    this.element = h(
      'div',
      { class: 'stack' },
      this.bar.element,
      h('div', { class: 'workspace' }, this.settings.element, this.column),
    );
    this.refresh();
    this.#watch(signal);
  }

  refresh(delay = 0) {
    const isSlow = param('model') === 'paper';
    this.#state = '';
    return this.#answer.show(
      isSlow ? 'Forecasting. The paper model’s first fit can take minutes' : 'Forecasting',
      async (loading) => {
        await pause(delay, loading.signal);
        const { day, state } = await this.#look(loading.signal);
        this.#state = state;
        this.bar.show(day);
        return this.#present({ ...loading, day, request: this.settings.read() });
      },
    );
  }

  /** @param {AbortSignal} signal */
  async #look(signal) {
    const [id, newest] = [this.#market.id, { query: { limit: 1 }, signal }];
    /** @type {[Day, { items: { version: number }[] }, { items: { id: string }[] }]} */
    const [day, writes, commits] = await Promise.all([
      ask(v1`/markets/${id}/days/${this.date}`, { signal }),
      ask(v1`/markets/${id}/writes`, newest),
      ask(v1`/markets/${id}/days/${this.date}/schedules`, newest),
    ]);
    return {
      day,
      state: `${writes.items[0]?.version} ${commits.items[0]?.id} ${Date.parse(day.now) < Date.parse(day.gateClosure)}`,
    };
  }

  /**
   * Keeps a page that stays open true: new inputs, a colleague's commit, midnight, or a service that has gone away.
   * @param {AbortSignal} signal
   */
  async #watch(signal) {
    while (
      await pause(WATCH_EVERY, signal).then(
        () => true,
        () => false,
      )
    ) {
      const shown = this.#state;
      if (!shown) continue;
      const seen = await this.#look(AbortSignal.any([signal, AbortSignal.timeout(WATCH_EVERY * 3)])).catch(() => null);
      fill(
        this.#connection,
        !seen && notice('bad', 'The service is not answering, so what is shown may be out of date. Still trying.'),
      );
      if (!seen || shown !== this.#state || seen.day.date !== this.date) continue;
      this.bar.show(seen.day);
      if (!param('date') && addDays(dateOf(seen.day.now), 1) !== this.date) dispatchEvent(new Event('hashchange'));
      else if (seen.state !== shown) this.refresh();
    }
  }
}
