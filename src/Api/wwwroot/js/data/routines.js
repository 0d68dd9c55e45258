// @ts-check
/** @import { Market, Routine } from '../api/answers.js' */
import { listAll, send, v1 } from '../api/client.js';
import { savedBatteries, SettingsPanel } from '../settings/panel.js';
import { describeSettings } from '../settings/wording.js';
import { link } from '../shell/route.js';
import { confirmWith } from '../ui/dialog.js';
import { card, h, remark } from '../ui/dom.js';
import { Field, submit } from '../ui/field.js';
import { action } from '../ui/notices.js';
import { Region } from '../ui/region.js';
import { dateAndTime } from '../ui/times.js';
import { runNotice, sourceTitle } from './provenance.js';
import { syncForm } from './syncForm.js';

/** The books that bid by themselves every morning. @param {Market} market @param {AbortSignal} lifetime */
export function routinesCard(market, lifetime) {
  const [list, outcome] = [new Region(lifetime), h('div')];
  const urlOf = (/** @type {string} */ book) => v1`/markets/${market.id}/routines/${book}`;
  const refresh = () =>
    list.show('Loading', async ({ signal }) => {
      /** @type {Routine[]} */
      const routines = await listAll(v1`/markets/${market.id}/routines`, { signal });
      return routines.length ? routines.map(describe) : remark('No book has one.');
    });

  /** @param {Routine} routine */
  function describe({ book, at, nextRunAt, sync, bid, latestRun }) {
    const stop = action('Turn off', outcome, () => send(urlOf(book), { method: 'DELETE' }).then(refresh), 'quiet');
    stop.ariaLabel = `Turn off the routine of book ${book}`;
    const fetching = sync ? `Fetches from ${sourceTitle(sync.source)}` : 'Fetches nothing';
    return h(
      'div',
      { class: 'stack tight' },
      h('div', { class: 'card-head' }, h('h3', {}, `Book ${book}, at ${at}`), stop),
      remark(`${fetching}. Next run: ${dateAndTime(nextRunAt)}.`),
      remark(describeSettings(bid.model, bid, market.currency)),
      runNotice(latestRun),
    );
  }

  async function setUp() {
    const settings = new SettingsPanel(market, await savedBatteries(), 'bids', () => {});
    const { book = '', ...bid } = await submit(settings.fields, async () => settings.read());
    if (bid.orderType === 'schedule') throw new Error('A routine makes bids. Choose an order type on Tomorrow first.');
    const at = new Field({
      path: 'at',
      label: 'Time',
      placeholder: 'e.g. 10:30',
      hint: 'Default: 90 minutes before bidding closes',
    });
    const form = syncForm(market, [['', 'Fetch nothing']], at);
    const advice = remark('It bids with the settings that you last used on Tomorrow, and replaces the book’s routine.');
    const isSet = await confirmWith(`Bid for book ${book} every morning`, [advice, form.element], 'Turn on', () =>
      submit([...form.fields, ...settings.fields], () =>
        send(urlOf(book), { method: 'PUT', body: { at: at.value || undefined, sync: form.read(), bid } }),
      ),
    );
    if (isSet) await refresh();
  }

  refresh();
  return card(
    'Morning routine',
    action('Set up…', outcome, setUp),
    remark(
      'It fetches what is missing, checks it and commits a bid, trying again until bidding closes. ',
      'What fails shows on ',
      link('the day’s page', 'tomorrow'),
      '.',
    ),
    list.element,
    outcome,
  );
}
