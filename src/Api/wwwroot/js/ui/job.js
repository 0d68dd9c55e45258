// @ts-check
/** @import { Job } from '../api/answers.js' */
import { follow, isActive, send, v1 } from '../api/client.js';
import { badge, fill, h, row } from './dom.js';
import { action, notice, wordsOf } from './notices.js';
import { percent } from './numbers.js';

/** @param {Job} job */
export const jobBadge = (job) =>
  badge(
    job.status === 'done' ? 'good' : job.status === 'failed' ? 'warn' : 'plain',
    isActive(job) ? 'under way' : job.status,
  );

/**
 * Follows a running job, with a way to stop it.
 * @param {Job} job
 * @param {string} what
 * @param {AbortSignal} signal
 * @param {() => void} ended
 */
export function jobProgress(job, what, signal, ended) {
  const [bar, share, outcome] = [
    h('progress', { 'aria-label': `Progress of the ${what}` }),
    h('span', { class: 'share' }),
    h('div'),
  ];
  const cancel = action(`Cancel ${what}`, outcome, () => send(v1`/jobs/${job.id}`, { method: 'DELETE' }));
  const element = h('div', { class: 'stack' }, row(bar, share, cancel), outcome);
  follow(job.id, signal, (fraction) => {
    if (fraction > 0) bar.value = fraction;
    fill(share, percent(fraction, 0));
  }).then(ended, (error) =>
    fill(
      element,
      notice('bad', wordsOf(error), h('p', {}, h('button', { type: 'button', click: ended }, 'Look again'))),
    ),
  );
  return element;
}
