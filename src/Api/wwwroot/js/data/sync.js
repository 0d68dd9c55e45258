// @ts-check
/** @import { Market, Sync } from '../api/answers.js' */
import { ask, isActive, v1 } from '../api/client.js';
import { card, h, remark, row, table } from '../ui/dom.js';
import { Field, submit } from '../ui/field.js';
import { jobBadge, jobProgress } from '../ui/job.js';
import { action, notice, warnings } from '../ui/notices.js';
import { plain } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { dateAndTime, dateRange, shortDate } from '../ui/times.js';
import { inTradersWords } from '../ui/words.js';
import { sourceTitle } from './provenance.js';
import { titleOf } from './series.js';
import { syncForm } from './syncForm.js';

/**
 * Starts a sync, and shows the newest one.
 * @param {Market} market
 * @param {AbortSignal} lifetime
 * @param {() => void} stored
 */
export function syncCard(market, lifetime, stored) {
  if (market.synthetic)
    return card(
      'Sync',
      null,
      remark(`${market.id} is generated, so there is nothing to fetch for it. Choose a bidding zone above.`),
    );
  const url = v1`/markets/${market.id}/syncs`;
  const from = new Field({
    path: 'from',
    label: 'First day (optional)',
    type: 'date',
    hint: 'Default: 1,600 days back',
  });
  const form = syncForm(market, [], from);

  const newest = new Region(lifetime);
  const refresh = () =>
    newest.show('Loading', async ({ signal }) => {
      /** @type {{ items: Sync[] }} */
      const {
        items: [sync],
      } = await ask(url, { query: { limit: 1 }, signal });
      if (!sync || !isActive(sync.job)) return sync && outcomeOf(sync);
      return jobProgress(sync.job, 'sync', signal, () => {
        stored();
        refresh();
      });
    });
  refresh();

  const outcome = h('div');
  const start = action('Start sync', outcome, () =>
    submit(form.fields, async () => {
      await ask(url, { body: { ...form.read(), from: from.value || undefined } });
      await refresh();
    }),
  );
  return card('Sync', remark('Fetches the days that are missing'), form.element, row(start), outcome, newest.element);
}

/** @param {Sync['neighbours'][number]} neighbour */
const labelled = ({ market, series }) => series.map((own) => ({ ...own, name: `${market} ${own.name}` }));

/** @param {Sync} sync */
const outcomeOf = ({ job, request, series, neighbours, skipped, warnings: cautions, licences }) => [
  row(jobBadge(job), remark(`The sync from ${sourceTitle(request.source)} of ${dateAndTime(job.createdAt)}`)),
  job.problem && notice(job.status === 'failed' ? 'bad' : 'warn', inTradersWords(job.problem.detail)),
  series.length > 0 &&
    table(
      'What the sync stored',
      [...series, ...neighbours.flatMap(labelled)],
      [
        { title: 'Series', words: true, cell: ({ name }) => titleOf(name) },
        { title: 'Values stored', cell: (own) => plain(own.stored) },
        { title: 'Days missing', cell: (own) => plain(own.missingDays) },
        { title: 'Newest whole day', cell: ({ newestWholeDay }) => (newestWholeDay ? shortDate(newestWholeDay) : '–') },
      ],
    ),
  warnings([
    ...skipped.map((days) => `${days.market}, ${dateRange(days.from, days.to)}, is left out. ${days.reason}`),
    ...cautions,
  ]),
  ...licences.map((licence) => remark(licence)),
];
