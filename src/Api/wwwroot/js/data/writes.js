// @ts-check
/** @import { Write } from '../api/answers.js' */
import { ask, send, v1 } from '../api/client.js';
import { confirmWith } from '../ui/dialog.js';
import { badge, card, h, remark, table } from '../ui/dom.js';
import { action } from '../ui/notices.js';
import { counted, plain } from '../ui/numbers.js';
import { dateAndTime, dateRange, shortDate } from '../ui/times.js';
import { sourceTitle } from './provenance.js';

const LISTED = 8;

/** @param {Write} write */
function contents({ series, from, to }) {
  const names = series.length > 4 ? `${series.length} series` : series.join(', ');
  return from && to ? `${names} for ${from === to ? shortDate(from) : dateRange(from, to)}` : names;
}

/** @param {string} market @param {number} version */
export const undo = (market, version) => send(v1`/markets/${market}/writes/${version}/reversal`, { method: 'POST' });

/** @param {string} url @param {number} version @returns {Promise<Write>} */
async function findWrite(url, version) {
  /** @type {{ items: Write[], next: string | null }} */
  const { items, next } = await ask(url);
  const write = items.find((item) => item.version === version) ?? (next && (await findWrite(next, version)));
  if (!write) throw new Error('That entry was not found.');
  return write;
}

/** One write may hold years of data, so its size is shown first. @param {string} market @param {number} version */
export async function undoAfterAsking(market, version) {
  const write = await findWrite(v1`/markets/${market}/writes`, version);
  const { values, source, writtenAt, writtenBy } = write;
  return confirmWith(
    `Undo all ${counted(values, 'value')} of this entry?`,
    [
      h('p', {}, `${sourceTitle(source)}, ${dateAndTime(writtenAt)}, by ${writtenBy}: ${contents(write)}.`),
      remark('What they replaced comes back. Nothing is deleted, and Data can undo the undoing.'),
    ],
    'Undo',
    () => undo(market, version),
  );
}

/** @param {string} market @param {AbortSignal} signal @param {() => void} changed */
export async function writesCard(market, signal, changed) {
  /** @type {{ items: Write[] }} */
  const { items } = await ask(v1`/markets/${market}/writes`, { query: { limit: LISTED }, signal });
  const outcome = h('div');
  const undoButton = (/** @type {Write} */ { version }) =>
    action('Undo…', outcome, async () => (await undoAfterAsking(market, version)) && changed(), 'quiet');
  return (
    items.length > 0 &&
    card(
      'Latest entries',
      null,
      table('Latest entries', items, [
        { title: 'When', words: true, cell: (write) => dateAndTime(write.writtenAt) },
        { title: 'How', words: true, cell: (write) => (write.reverses ? 'Undo' : sourceTitle(write.source)) },
        { title: 'What', words: true, cell: contents },
        { title: 'By', words: true, cell: (write) => write.writtenBy },
        { title: 'Values', cell: (write) => plain(write.values) },
        { title: 'State', cell: (write) => (write.reversedBy ? badge('plain', 'undone') : undoButton(write)) },
      ]),
      outcome,
    )
  );
}
