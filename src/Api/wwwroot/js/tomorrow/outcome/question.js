// @ts-check
/** @import { Bid, Entry, Outcome } from '../../api/answers.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Morning } from '../morning.js' */
/** @import { MorningQuestion } from '../questions.js' */
import { link } from '../../shell/route.js';
import { button, h, remark, tiles } from '../../ui/dom.js';
import { warnings } from '../../ui/notices.js';
import { money, plain } from '../../ui/numbers.js';
import { dateAndTime } from '../../ui/times.js';
import { commitsTable, linkTo } from '../commits.js';
import { axisOf, isIdle, paidBy, standing } from '../entry.js';
import { hoursOf, SIDES } from '../orders/flows.js';
import { reportFills } from './fills.js';

/**
 * It is of the commit on screen, or else the one that counts, or else the preview.
 * @param {Morning} morning
 * @param {DayDesk} desk
 * @returns {MorningQuestion}
 */
export function outcomeQuestion({ entry: shown, commits, day }, desk) {
  const entry = (shown?.id ? shown : standing(commits)) ?? shown;
  const fills = entry?.orders && entry.id && !isIdle(entry) && entry;
  const enter = async () => fills && (await reportFills(fills)) && desk.refresh();
  const hasPrices = day.inputs.some(({ name, status }) => name === 'price' && status === 'complete');
  const prices = !hasPrices && link('Add the auction’s prices', 'data', { date: day.date, series: 'price' });
  const paid = entry && paidBy(entry);
  return {
    title: 'What happened?',
    ...verdict(entry),
    commands: [
      link('This book’s record', 'record'),
      fills && button(fills.outcome?.basis === 'reported' ? 'Correct the fills…' : 'Enter the fills…', enter),
    ],
    body: [
      entry &&
        entry !== shown &&
        remark('This card follows ', linkTo(entry, 'what was committed'), ', not the preview.'),
      entry && (paid !== null || entry.outcome) && figures(entry),
      entry?.orders && entry.outcome && describeOutcome(entry, entry.outcome),
      paid === null &&
        remark(
          entry?.id
            ? 'The payoff follows once the auction’s prices are in. '
            : 'Commit a bid, and its outcome will stand here beside what it promised. ',
          prices,
        ),
      commitsTable(commits),
    ],
  };
}

/** @param {Entry | null} entry @returns {Pick<MorningQuestion, 'answer' | 'tone'>} */
function verdict(entry) {
  const paid = entry && paidBy(entry);
  const imbalance = entry?.outcome?.imbalanceMwh;
  if (imbalance) return { tone: 'bad', answer: `${plain(imbalance)} MWh must be traded elsewhere` };
  if (!entry || paid === null) return { answer: entry?.id ? 'Waiting for the prices' : 'Nothing committed yet' };
  const [got, expected] = [paid, entry.risk.expectedPayoff].map((amount) => money(amount, entry.currency, 0));
  return {
    tone: paid < entry.risk.payoffQuantile ? 'warn' : 'good',
    answer: `${paidTitle(entry)} ${got}; expected ${expected}`,
  };
}

/** @param {Entry} entry */
const paidTitle = ({ id, outcome }) =>
  !id ? 'Would have paid' : outcome?.basis === 'simulated' ? 'Simulated' : 'Paid';

/** @param {Entry} entry */
function figures(entry) {
  const [{ risk, currency, outcome }, paid] = [entry, paidBy(entry)];
  const promise = paid === null ? undefined : paid < risk.payoffQuantile ? 'not kept' : 'kept';
  return tiles(
    [paidTitle(entry), money(paid, currency), outcome?.imbalanceMwh ? 'before the imbalance' : undefined],
    ['Expected', money(risk.expectedPayoff, currency)],
    ['Promised at least', money(risk.payoffQuantile, currency), promise],
    outcome?.matchesSimulation === false && ['Simulated auction', money(outcome.simulatedPayoff, currency)],
  );
}

/** @param {Bid} bid @param {Outcome} outcome */
function describeOutcome(bid, { accepted, reportedAt, reportedBy, matchesSimulation, warnings: cautions }) {
  const [bought, sold] = SIDES.map((side) =>
    hoursOf(
      bid.orders.filter((order) => order.side === side && accepted.includes(order.id)),
      axisOf(bid),
    ),
  );
  const match =
    matchesSimulation === null ? '' : `The simulated auction takes ${matchesSimulation ? 'the same' : 'other'} orders.`;
  return [
    h(
      'p',
      {},
      accepted.length ? `Bought ${bought || 'nothing'}. Sold ${sold || 'nothing'}.` : 'No order was accepted.',
    ),
    remark(
      reportedAt
        ? `Fills entered ${dateAndTime(reportedAt)} by ${reportedBy}. ${match}`
        : 'Simulated from the auction’s prices. A real auction may accept other orders.',
    ),
    warnings(cautions),
  ];
}
