// @ts-check
/** @import { Entry, Market } from '../api/answers.js' */
/** @import { Question } from '../day/desk.js' */
/** @import { Content } from '../ui/dom.js' */
import { ask, onlyOnce } from '../api/client.js';
import { DayDesk } from '../day/desk.js';
import { emptyMarket } from '../day/vacancies.js';
import { savedBatteries } from '../settings/panel.js';
import { setParams } from '../shell/route.js';
import { h } from '../ui/dom.js';
import { notice } from '../ui/notices.js';
import { answerCard } from './answer.js';
import { entriesUrl, nounOf, sameOrders } from './entry.js';
import { inputsQuestion } from './inputs/question.js';
import { stopsNotice } from './inputs/stops.js';
import { MorningReader } from './morning.js';
import { ordersQuestion } from './orders/question.js';
import { outcomeQuestion } from './outcome/question.js';
import { pricesQuestion } from './prices/question.js';
import { questions } from './questions.js';
import { recommendation } from './sentence.js';

/** @param {Market} market @param {AbortSignal} lifetime @returns {Promise<Content>} */
export async function tomorrowView(market, lifetime) {
  if (!market.series.length) return emptyMarket(market);
  /**
   * Previews that the service answered differently when they were committed, by the commit's id.
   * @type {Map<string | null, Entry>}
   */
  const overtaken = new Map();
  const reader = new MorningReader(market);
  const desk = new DayDesk(market, await savedBatteries(lifetime), 'bids', lifetime, present);
  return desk.element;

  /** @param {Question} question @returns {Promise<Content>} */
  async function present(question) {
    const morning = await reader.read(question, desk);
    question.signal.throwIfAborted();
    const { entry } = morning;
    return [
      stopsNotice(morning, desk, (stops) => reader.accept(stops)),
      entry && overtakenNotice(overtaken.get(entry.id), entry),
      ...answerCard(morning, desk, entry && !entry.id ? committer(entry) : null),
      ...questions([
        inputsQuestion(morning),
        pricesQuestion(morning, desk),
        ordersQuestion(morning, desk),
        outcomeQuestion(morning, desk),
      ]),
    ];
  }

  /**
   * @param {Entry} preview
   * @returns {() => Promise<void>} Commits it. Called again after a lost answer, it stores no second entry.
   */
  function committer(preview) {
    const headers = onlyOnce();
    return async () => {
      /** @type {Entry} */
      const stored = await ask(entriesUrl(market.id, preview.date, nounOf(preview)), {
        body: preview.request,
        headers,
      });
      if (!sameOrders(preview, stored) || JSON.stringify(preview.risk) !== JSON.stringify(stored.risk))
        overtaken.set(stored.id, preview);
      if (lifetime.aborted || desk.date !== stored.date) return;
      setParams({ date: stored.date, entry: stored.id });
      await desk.refresh();
    };
  }
}

/** @param {Entry | undefined} preview @param {Entry} stored */
const overtakenNotice = (preview, stored) =>
  preview &&
  notice(
    'warn',
    h('strong', {}, 'The inputs changed before your commit, so it differs from the preview. '),
    sameOrders(preview, stored)
      ? 'The orders are the same; the risk figures are new.'
      : `Submit what is shown below. The preview was: ${recommendation(preview)}`,
  );
