// @ts-check
// A commit may be a colleague's or the morning routine's, and so have other settings than the page.
/** @import { Day, Entry } from '../api/answers.js' */
/** @import { DayDesk } from '../day/desk.js' */
import { button, remark } from '../ui/dom.js';
import { nounOf } from './entry.js';
import { keepView } from './prices/ownView.js';

/**
 * Previews a commit's settings on the newest inputs.
 * @param {Entry} commit
 * @param {Day} day
 * @param {DayDesk} desk
 */
export function resume({ request }, day, desk, view = request.view ?? {}) {
  keepView(day, view);
  if (request.model.name === 'given') desk.revise();
  else desk.settings.adopt(request, day.resolution);
}

/** @param {Entry | undefined} commit @param {Day} day @param {DayDesk} desk */
export const otherSettings = (commit, day, desk) =>
  commit &&
  commit.request.model.name !== 'given' &&
  !desk.settings.match(commit.request, day.resolution) &&
  remark(
    `The committed ${nounOf(commit)} has other settings than yours. `,
    button('Load them', () => resume(commit, day, desk), 'quiet'),
  );
