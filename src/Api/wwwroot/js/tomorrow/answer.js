// @ts-check
/** @import { Entry } from '../api/answers.js' */
/** @import { DayDesk } from '../day/desk.js' */
/** @import { Content } from '../ui/dom.js' */
/** @import { Morning } from './morning.js' */
import { Problem } from '../api/client.js';
import { titleOf } from '../data/series.js';
import { awaitedInputs } from '../day/vacancies.js';
import { describeSettings } from '../settings/wording.js';
import { button, fill, h, row, syntheticBadge } from '../ui/dom.js';
import { action, notice } from '../ui/notices.js';
import { listed, money } from '../ui/numbers.js';
import { inTradersWords } from '../ui/words.js';
import { commitState } from './commits.js';
import { isIdle, nounOf, standing } from './entry.js';
import { goTo } from './questions.js';
import { otherSettings, resume } from './resume.js';
import { recommendation } from './sentence.js';
import { copySheet, downloadSheet } from './sheet.js';

/**
 * What to bid, or why that cannot be said.
 * @param {Morning} morning
 * @param {DayDesk} desk
 * @param {(() => Promise<void>) | null} commit
 * @returns {Content[]}
 */
export function answerCard(morning, desk, commit) {
  const { entry, refusal, commits, day, stops } = morning;
  const current = standing(commits);
  const committed = entry?.id ? entry : current;
  const stale = staleNotice(committed, morning, desk);
  if (!entry) {
    const isTold = refusal instanceof Problem && refusal.code === 'suspect-input' && stops.length > 0;
    return [refusal ? !isTold && notice('bad', desk.explain(refusal)) : awaitedInputs(day), stale];
  }

  const outcome = h('div');
  const sheet = !isIdle(entry) && [
    action('Copy order sheet', outcome, async () => fill(outcome, notice('good', await copySheet(entry)))),
    action('Download', outcome, () => downloadSheet(entry)),
  ];
  const isLate = entry.afterGateClosure;
  const reason = entry.orders ? entry.noOrderReason : entry.noTradeReason;
  const { request, currency } = entry;
  return [
    stale,
    h(
      'section',
      { class: 'card headline', 'aria-label': 'Recommendation' },
      h(
        'div',
        { class: 'card-head' },
        h('p', { class: 'sentence' }, recommendation(entry)),
        row(
          sheet,
          commit && action(isLate ? 'Commit late' : 'Commit', outcome, commit, isLate ? undefined : 'primary'),
        ),
      ),
      reason && h('p', {}, inTradersWords(reason)),
      movedCharge(entry),
      row(syntheticBadge(entry), commitState(entry, commits), otherSettings(committed, day, desk)),
      outcome,
    ),
    h(
      'p',
      { class: 'remark basis' },
      h('span', {}, describeSettings(request.model, request, currency)),
      button('Change settings', () => goTo(desk.settings.element), 'quiet'),
    ),
  ];
}

/** A payoff that pays for a fuller battery would look like a bad trade. @param {Entry} entry */
function movedCharge({ costs, currency }) {
  if (!costs?.movingCharge || Math.abs(costs.movingCharge) < 0.5) return null;
  const [moving, trading] = [Math.abs(costs.movingCharge), costs.tradingPayoff].map((sum) => money(sum, currency, 0));
  return h(
    'p',
    {},
    `Moving the charge ${costs.movingCharge > 0 ? 'costs' : 'brings in'} ${moving}, and trading earns ${trading}.`,
  );
}

/** @param {Entry | undefined} committed @param {Morning} morning @param {DayDesk} desk */
function staleNotice(committed, { entry: shown, day }, desk) {
  if (!committed?.stale) return null;
  const revised = committed.revised.map(
    ({ market, series }) => `${titleOf(series).toLowerCase()}${market === committed.market ? '' : ` in ${market}`}`,
  );
  return notice(
    'warn',
    h('strong', {}, `The committed ${nounOf(committed)} is stale. `),
    `It was made before ${listed([...new Set(revised)])} changed. `,
    committed === shown && button('See it on the newest inputs', () => resume(committed, day, desk), 'quiet'),
  );
}
