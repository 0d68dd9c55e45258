// @ts-check
/** @import { Check, Inputs } from '../../api/answers.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Morning } from '../morning.js' */
import { ask, v1 } from '../../api/client.js';
import { titleOf } from '../../data/series.js';
import { undoAfterAsking } from '../../data/writes.js';
import { link } from '../../shell/route.js';
import { confirmWith } from '../../ui/dialog.js';
import { button, h, remark, row } from '../../ui/dom.js';
import { action } from '../../ui/notices.js';
import { inTradersWords } from '../../ui/words.js';

/**
 * The inputs that look wrong, each with its remedies.
 * @param {Morning} morning
 * @param {DayDesk} desk
 * @param {(stops: Check[]) => void} accept
 */
export function stopsNotice({ stops, isAccepted, entry }, desk, accept) {
  if (!stops.length) return null;
  const outcome = h('div');

  /** @param {Check[]} accepted */
  function decide(accepted) {
    accept(accepted);
    desk.revise();
  }

  async function override() {
    const advice = remark('Do this only if you know that the values are right. The book records it with the bid.');
    if (await confirmWith('Bid on these inputs as they are?', advice, 'Use them', async () => {})) decide(stops);
  }

  /** @param {Check} stop */
  async function undo({ market, date, series }) {
    /** @type {Inputs} */
    const { inputs } = await ask(v1`/markets/${market}/days/${date}/inputs`);
    const version = inputs.find(({ name }) => name === series.replace(/O(n|ff)shore$/, ''))?.version;
    if (!version) throw new Error('These values are no longer stored.');
    if (await undoAfterAsking(market, version)) await desk.refresh();
  }

  const items = stops.map((stop) =>
    h(
      'li',
      {},
      h('p', {}, inTradersWords(stop.detail)),
      row(
        link(
          `Paste the right ${titleOf(stop.series).toLowerCase()}`,
          'data',
          { date: stop.date, series: stop.series },
          { class: 'button' },
        ),
        action('Undo that entry…', outcome, () => undo(stop)),
      ),
    ),
  );
  const title = isAccepted ? 'You are bidding on inputs that look wrong' : 'Stop: an input looks wrong';
  return h(
    'section',
    { class: 'card stop', role: 'alert', 'aria-label': 'Stop' },
    h('h2', {}, entry || isAccepted ? title : `${title}, so there is no bid`),
    h('ul', {}, items),
    isAccepted
      ? row(button('Take that back', () => decide([]), 'quiet'))
      : !entry && row(button('Bid anyway…', override, 'quiet')),
    outcome,
  );
}
