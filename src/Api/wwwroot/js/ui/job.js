// @ts-check
/** @import { Job } from '../api/answers.js' */
import { send, v1 } from '../api/client.js';
import { badge, fill, h, row } from './dom.js';
import { action } from './notices.js';
import { percent } from './numbers.js';

/** @param {Job} job */
export const jobBadge = ({ status }) => badge(status === 'done' ? 'good' : status === 'failed' ? 'warn' : 'plain', status);

/** A running job's progress, with a way to stop it. @param {Job} job @param {string} what */
export function jobProgress(job, what) {
  const [bar, share, outcome] = [h('progress', { 'aria-label': `Progress of the ${what}` }), h('span', { class: 'share' }), h('div')];
  const cancel = action(`Cancel ${what}`, outcome, () => send(v1`/jobs/${job.id}`, { method: 'DELETE' }));
  const show = (/** @type {number} */ fraction) => {
    if (fraction > 0) bar.value = fraction;
    fill(share, percent(fraction, 0));
  };
  show(job.progress);
  return { element: h('div', { class: 'stack' }, row(bar, share, cancel), outcome), show };
}
