// @ts-check
/** @import { Day, Schedule } from '../api/answers.js' */
import { describeSettings } from '../settings/wording.js';
import { link } from '../shell/route.js';
import { badge, card, remark, table } from '../ui/dom.js';
import { fixed, symbol } from '../ui/numbers.js';
import { dateAndTime, shortDate } from '../ui/times.js';

/**
 * The one that the track record counts, or failing that the newest.
 * @param {Schedule[]} commits Newest first.
 * @returns {Schedule | undefined}
 */
export const standing = (commits) => commits.find((commit) => !commit.afterGateClosure) ?? commits[0];

/** @param {Schedule} one @param {Schedule} other */
export const sameBids = (one, other) => JSON.stringify(one.slots) === JSON.stringify(other.slots);

/** @param {Schedule} commit @param {string} text */
const linkTo = ({ date, id }, text) => link(text, 'tomorrow', { date, schedule: id });

/** @param {Schedule} commit @param {Schedule[]} commits */
function commitBadge(commit, commits) {
  if (commit.afterGateClosure) return badge('warn', 'Committed late');
  return commit === standing(commits) ? badge('good', 'Committed') : badge('plain', 'Replaced');
}

/**
 * Says how the schedule on screen stands to what has been committed.
 * @param {Schedule} shown
 * @param {Schedule[]} commits
 * @param {Day} day
 */
export function commitState(shown, commits, day) {
  const made = (/** @type {Schedule} */ commit) => `${dateAndTime(commit.createdAt)} by ${commit.createdBy}`;
  const late = shown.afterGateClosure ? ' The gate had closed, so it stays out of the track record.' : '';
  if (shown.id) {
    const outdated = day.inputs.some(
      ({ name, knownAt }) => name !== 'price' && knownAt && Date.parse(knownAt) > Date.parse(shown.createdAt),
    );
    return [
      commitBadge(shown, commits),
      outdated && badge('warn', 'Newer forecasts are in'),
      remark(
        `To book ${shown.book}, ${made(shown)}.${late} `,
        link('Show the preview', 'tomorrow', { schedule: 'preview' }),
      ),
    ];
  }

  const current = standing(commits);
  if (!current) return [badge('plain', 'Preview'), remark(`Nothing is committed to book ${shown.book} for this day.`)];
  const other = linkTo(current, 'Show that');
  return sameBids(shown, current)
    ? [badge('good', 'Preview, same bids as committed'), remark(`Committed ${made(current)}. `, other)]
    : [badge('warn', 'Preview, not what is committed'), remark(`Other bids were committed ${made(current)}. `, other)];
}

/** @param {Schedule[]} commits */
export const commitsCard = (commits) =>
  commits.length > 0 &&
  card(
    `Committed for ${shortDate(commits[0].date)}`,
    remark('The last one before gate closure counts.'),
    table('Committed schedules', commits, [
      { title: 'When', words: true, cell: (commit) => linkTo(commit, dateAndTime(commit.createdAt)) },
      { title: 'State', words: true, cell: (commit) => commitBadge(commit, commits) },
      { title: 'By', words: true, cell: (commit) => commit.createdBy },
      {
        title: 'Settings',
        words: true,
        cell: ({ request, currency }) => remark(describeSettings(request.model, request, currency)),
      },
      { title: 'Expected', unit: symbol(commits[0].currency), cell: (commit) => fixed(commit.risk.expectedPayoff) },
      { title: 'Realised', unit: symbol(commits[0].currency), cell: (commit) => fixed(commit.realisedPayoff) },
    ]),
  );
