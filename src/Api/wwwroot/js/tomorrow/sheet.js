// @ts-check
/** @import { Schedule } from '../api/answers.js' */
import { Problem, saveAsFile, send, v1 } from '../api/client.js';

/** @param {string} market @param {string} date */
export const schedulesUrl = (market, date) => v1`/markets/${market}/days/${date}/schedules`;

/**
 * Saves a schedule's bidding sheet. A preview's is worked out anew, so it is checked against the bids on screen.
 * @param {Schedule} schedule
 */
export async function downloadSheet({ id, market, date, request, slots }) {
  const response = await (id
    ? send(v1`/schedules/${id}`, { query: { format: 'csv' } })
    : send(schedulesUrl(market, date), { query: { dryRun: true, format: 'csv' }, body: request }));
  const [heading, ...rows] = (await response.clone().text())
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const flows = /** @type {const} */ (['buyMw', 'sellMw']);
  if (
    !slots.every((slot, index) => flows.every((flow) => Number(rows[index]?.[heading.indexOf(flow)]) === slot[flow]))
  ) {
    throw new Problem(
      'inputs-changed',
      'The inputs have just changed, and the bids with them. Nothing was saved; the new preview follows in a moment.',
    );
  }
  await saveAsFile(response);
}
