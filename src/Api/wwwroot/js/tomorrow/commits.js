// @ts-check
/** @import { Entry } from '../api/answers.js' */
import { describeSettings } from '../settings/wording.js';
import { link } from '../shell/route.js';
import { badge, disclosure, remark, table } from '../ui/dom.js';
import { counted, fixed, symbol } from '../ui/numbers.js';
import { dateAndTime } from '../ui/times.js';
import { paidBy, sameOrders, standing } from './entry.js';

/** @param {Entry} commit @param {string} text */
export const linkTo = ({ id }, text) => link(text, 'tomorrow', { entry: id });

/** @param {Entry} commit @param {Entry[]} commits */
function commitBadge(commit, commits) {
  if (commit.afterGateClosure) return badge('warn', 'Committed late');
  return commit === standing(commits) ? badge('good', 'Committed') : badge('plain', 'Replaced');
}

/** @param {Entry} entry */
const marks = ({ viewChanges, request }) => [
  viewChanges && badge('plain', 'On your own view'),
  request.acceptSuspectInputs && badge('bad', 'On suspect inputs'),
];

/**
 * Says how the entry on screen stands to what has been committed.
 * @param {Entry} shown
 * @param {Entry[]} commits
 */
export function commitState(shown, commits) {
  const made = (/** @type {Entry} */ commit) => `${dateAndTime(commit.createdAt)} by ${commit.createdBy}`;
  const current = standing(commits);
  if (shown.id) {
    const late = shown.afterGateClosure ? ' Bidding had closed, so it stays out of the track record.' : '';
    const preview = link('Show the preview', 'tomorrow', { entry: 'preview' });
    return [
      commitBadge(shown, commits),
      ...marks(shown),
      remark(`To book ${shown.book}, ${made(shown)}.${late} `, preview),
    ];
  }

  if (!current)
    return [
      badge('plain', 'Preview'),
      ...marks(shown),
      remark(`Nothing is committed to book ${shown.book} for this day.`),
    ];
  return [
    sameOrders(shown, current)
      ? badge('good', 'Preview, same orders as committed')
      : badge('warn', 'Preview, not what is committed'),
    ...marks(shown),
    remark(`Committed ${current.afterGateClosure ? 'late, ' : ''}${made(current)}. `, linkTo(current, 'Show that')),
  ];
}

/** @param {Entry[]} commits */
export const commitsTable = (commits) =>
  commits.length > 0 &&
  disclosure(
    `${counted(commits.length, 'commit')} for this day`,
    remark('The last one before bidding closes counts.'),
    table('Commits', commits, [
      { title: 'When', words: true, cell: (commit) => linkTo(commit, dateAndTime(commit.createdAt)) },
      { title: 'State', words: true, cell: (commit) => [commitBadge(commit, commits), ...marks(commit)] },
      { title: 'By', words: true, cell: (commit) => commit.createdBy },
      {
        title: 'Settings',
        words: true,
        cell: ({ request, currency }) => remark(describeSettings(request.model, request, currency)),
      },
      { title: 'Expected', unit: symbol(commits[0].currency), cell: (commit) => fixed(commit.risk.expectedPayoff) },
      { title: 'Paid', unit: symbol(commits[0].currency), cell: (commit) => fixed(paidBy(commit)) },
    ]),
  );
