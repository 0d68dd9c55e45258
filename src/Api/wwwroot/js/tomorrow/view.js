// @ts-check
/** @import { Market, Schedule } from '../api/answers.js' */
/** @import { Question } from '../day/desk.js' */
/** @import { Content } from '../ui/dom.js' */
import { ask, listAll, onlyOnce, Problem } from '../api/client.js';
import { askModel, awaitedInputs, DayDesk, emptyMarket } from '../day/desk.js';
import { savedBatteries } from '../settings/panel.js';
import { describeFit, describeSettings, tailOf } from '../settings/wording.js';
import { param, setParams } from '../shell/route.js';
import { card, fill, h, remark, row, syntheticBadge, tiles } from '../ui/dom.js';
import { action, notice, warnings } from '../ui/notices.js';
import { chance, money } from '../ui/numbers.js';
import { scheduleChart } from './chart.js';
import { commitsCard, commitState, sameBids, standing } from './commits.js';
import { recommendation } from './sentence.js';
import { downloadSheet, schedulesUrl } from './sheet.js';
import { refusedCard, slotsTable, tradesCard } from './tables.js';

/** @param {Market} market @param {AbortSignal} lifetime @returns {Promise<Content>} */
export async function tomorrowView(market, lifetime) {
  if (!market.series.length) return emptyMarket(market);
  const history = h('div');
  /**
   * Previews that the service answered differently when they were committed, by the commit's id.
   * @type {Map<string | null, Schedule>}
   */
  const overtaken = new Map();
  const desk = new DayDesk(market, await savedBatteries(lifetime), lifetime, present);
  desk.column.append(history);
  return desk.element;

  /**
   * Until the gate closes the preview leads; afterwards, what was committed.
   * @param {Question} question
   * @returns {Promise<Content>}
   */
  async function present(question) {
    const { day, request, signal } = question;
    const url = schedulesUrl(market.id, day.date);
    fill(history);
    /** @type {Schedule[]} */
    const commits = await listAll(url, { query: { book: request.book }, signal });
    fill(history, commitsCard(commits));

    const wanted = param('schedule') ?? (desk.bar.isGateClosed ? standing(commits)?.id : null) ?? 'preview';
    const committed = commits.find((commit) => commit.id === wanted);
    if (!committed && wanted !== 'preview')
      throw new Problem('unknown-schedule', `Book ${request.book} has no schedule ${wanted} for this day.`);
    const awaited = !committed && awaitedInputs(day);
    if (awaited) return awaited;

    /** @type {Schedule} */
    const schedule = committed ?? (await askModel(url, { query: { dryRun: true }, body: request }, question));
    const preview = overtaken.get(schedule.id);
    return [
      preview &&
        notice(
          'warn',
          h('strong', {}, 'The inputs changed before your commit, so it differs from the preview. '),
          sameBids(preview, schedule)
            ? 'The bids are the same; the risk figures are new.'
            : `Bid what is shown below. The preview was: ${recommendation(preview)}`,
        ),
      headline(schedule, commitState(schedule, commits, day), schedule.id ? null : committer(schedule)),
      warnings(schedule.warnings),
      card(
        'Prices, bids and charge',
        remark(describeFit(schedule.model)),
        scheduleChart(schedule),
        slotsTable(schedule),
      ),
      tradesCard(schedule),
      refusedCard(schedule),
    ];
  }

  /**
   * @param {Schedule} preview
   * @returns {() => Promise<void>} Commits it. Called again after a lost answer, it stores no second schedule.
   */
  function committer(preview) {
    const headers = onlyOnce();
    return async () => {
      /** @type {Schedule} */
      const stored = await ask(schedulesUrl(market.id, preview.date), { body: preview.request, headers });
      if (!sameBids(preview, stored) || JSON.stringify(preview.risk) !== JSON.stringify(stored.risk))
        overtaken.set(stored.id, preview);
      if (lifetime.aborted || desk.date !== stored.date) return;
      setParams({ date: stored.date, schedule: stored.id });
      await desk.refresh();
    };
  }
}

/**
 * @param {Schedule} schedule
 * @param {Content} state
 * @param {(() => Promise<void>) | null} commit
 */
function headline(schedule, state, commit) {
  const { risk, request, currency, realisedPayoff } = schedule;
  const outcome = h('div');
  return h(
    'section',
    { class: 'card headline', 'aria-label': 'Recommendation' },
    h(
      'div',
      { class: 'card-head' },
      row(syntheticBadge(schedule), state),
      row(
        action('Download CSV', outcome, () => downloadSheet(schedule)),
        commit &&
          (schedule.afterGateClosure
            ? action('Commit late', outcome, commit)
            : action('Commit', outcome, commit, 'primary')),
      ),
    ),
    outcome,
    h(
      'div',
      {},
      h('p', { class: 'sentence' }, recommendation(schedule)),
      schedule.noTradeReason && h('p', {}, schedule.noTradeReason),
      remark(describeSettings(request.model, request, currency)),
    ),
    schedule.trades.length > 0 &&
      tiles(
        ['Expected payoff', money(risk.expectedPayoff, currency)],
        [`${tailOf(request)} quantile`, money(risk.payoffQuantile, currency)],
        [`Mean of worst ${tailOf(request)}`, money(-risk.expectedShortfall, currency)],
        ['Chance of loss', chance(risk.lossProbability)],
        realisedPayoff !== null && [schedule.id ? 'Realised' : 'Would have paid', money(realisedPayoff, currency)],
      ),
  );
}
