// @ts-check
/** @import { Bid, Check, Day, DeskRequest, Entry, Inputs, Market, TrackRecord } from '../api/answers.js' */
/** @import { DayDesk, Question } from '../day/desk.js' */
import { ask, listAll, Problem, v1 } from '../api/client.js';
import { askModel } from '../day/desk.js';
import { awaitedInputs } from '../day/vacancies.js';
import { param } from '../shell/route.js';
import { entriesUrl } from './entry.js';
import { ownView } from './prices/ownView.js';

/**
 * All that is shown of one day.
 * @typedef {object} Morning
 * @property {Market} market
 * @property {Day} day
 * @property {Inputs} inputs
 * @property {Check[]} stops
 * @property {boolean} isAccepted Whether the user has chosen to bid on just these stops.
 * @property {Entry[]} commits The book's, newest first.
 * @property {TrackRecord | null} record The book's.
 * @property {Entry | null} entry The bid or schedule on screen.
 * @property {Bid | null} compared The bid that weighs every order type on the same inputs.
 * @property {number[][]} curves The model's price scenarios, if they are those of the entry.
 * @property {unknown} refusal Why there is no entry; null while its inputs are awaited.
 */

/** Reads a day for the view, and remembers what the user has accepted. */
export class MorningReader {
  #market;
  #accepted = '';
  #curves = { key: '', scenarios: /** @type {number[][]} */ ([]) };

  /** @param {Market} market */
  constructor(market) {
    this.#market = market;
  }

  /** Another stop, or the same on another day, has to be accepted anew. @param {Check[]} stops */
  accept(stops) {
    this.#accepted = JSON.stringify(stops);
  }

  /**
   * Until bidding closes the preview leads; afterwards, what was committed.
   * @param {Question} question
   * @param {DayDesk} desk
   * @returns {Promise<Morning>}
   */
  async read(question, desk) {
    const [{ day, signal }, market] = [question, this.#market];
    const book = desk.settings.field('book').value;
    const stops = day.checks.filter((check) => check.severity === 'stop');
    const isAccepted = this.#accepted === JSON.stringify(stops) && stops.length > 0;
    /** @type {[Inputs, TrackRecord | null, Entry[]]} */
    const [inputs, record, commits] = await Promise.all([
      ask(v1`/markets/${market.id}/days/${day.date}/inputs`, { signal }),
      ask(v1`/markets/${market.id}/track-record`, { query: { book, limit: 1 }, signal }).catch(orElse(null)),
      this.#commits(question, book).catch(orElse([])),
    ]);
    const known = { market, day, inputs, stops, isAccepted, commits, record };
    const none = { entry: null, compared: null, curves: [], refusal: null };

    const counted = desk.bar.isClosed ? commits.find((commit) => !commit.afterGateClosure) : null;
    const wanted = param('entry') ?? param('schedule') ?? counted?.id;
    const committed = commits.find((commit) => commit.id === wanted);
    try {
      if (wanted && wanted !== 'preview' && !committed)
        throw new Problem('unknown-entry', `Book ${book} has no bid or schedule ${wanted} for this day.`);
      if (!committed && awaitedInputs(day)) return { ...known, ...none };
      const [entry, compared] = committed
        ? [committed, committed.orders ? committed : null]
        : await this.#preview(question, {
            ...desk.settings.read(),
            view: ownView(),
            acceptSuspectInputs: isAccepted || undefined,
          });
      return { ...known, entry, compared, curves: await this.#scenarios(question, entry), refusal: null };
    } catch (error) {
      return { ...known, ...none, refusal: orElse(error)(error) };
    }
  }

  /** @param {Question} question @param {string} book */
  async #commits({ day, signal }, book) {
    /** @type {Entry[][]} */
    const lists = await Promise.all(
      ['bid', 'schedule'].map((noun) =>
        listAll(entriesUrl(day.market, day.date, noun), { query: { book, scenarios: false }, signal }),
      ),
    );
    return lists.flat().sort((one, other) => Date.parse(other.createdAt) - Date.parse(one.createdAt));
  }

  /** @param {Question} question @param {DeskRequest} request @returns {Promise<[Entry, Bid | null]>} */
  async #preview(question, request) {
    const { day } = question;
    /** @template T @param {string} noun @param {Partial<DeskRequest>} changes @returns {Promise<T>} */
    const dryRun = (noun, changes) =>
      askModel(
        entriesUrl(day.market, day.date, noun),
        { query: { dryRun: true }, body: { ...request, ...changes } },
        request,
        question,
      );
    if (request.orderType === 'schedule') {
      const resolution = request.resolution ?? (request.model.name === 'paper' ? 'hour' : day.resolution);
      return [await dryRun('schedule', { orderType: undefined, resolution }), null];
    }

    /** @type {[Bid, Bid | null | false]} */
    const [bid, best] = await Promise.all([
      dryRun('bid', {}),
      request.orderType !== 'best' && dryRun('bid', { orderType: 'best' }).catch(orElse(null)),
    ]);
    return [bid, best || bid];
  }

  /**
   * They change only with the data, so a changed setting does not fetch them again.
   * @param {Question} question
   * @param {Entry} entry
   */
  async #scenarios({ day, version, signal }, { request: { model, resolution }, stale, model: fit }) {
    if (model.name !== 'ensemble' || stale) return [];
    const query = { resolution, without: model.without?.join(',') };
    const key = JSON.stringify([day.date, version, query, fit]);
    if (this.#curves.key !== key) {
      /** @type {{ scenarios: number[][] }} */
      const { scenarios } = await ask(v1`/markets/${day.market}/days/${day.date}/scenarios`, { query, signal }).catch(
        orElse({ scenarios: [] }),
      );
      this.#curves = { key, scenarios };
    }
    return this.#curves.scenarios;
  }
}

/**
 * Stands in for an answer that was refused. A service that is away is no refusal.
 * @template T
 * @param {T} value
 */
const orElse = (value) => (/** @type {unknown} */ error) => {
  if (error instanceof Problem && !error.isWorthRetrying) return value;
  throw error;
};
