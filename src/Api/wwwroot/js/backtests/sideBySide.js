// @ts-check
/** @import { StrategyResult } from '../api/answers.js' */
import { card, remark, table } from '../ui/dom.js';
import { counted, fixed, percent, plain, symbol } from '../ui/numbers.js';

/**
 * Strategies in rows, with the pessimistic figures of bids beside the simulated ones.
 * @param {{ name: string, result: StrategyResult }[]} rows
 * @param {string} currency
 */
export function sideBySide(rows, currency) {
  const [unit, hasBids] = [symbol(currency), rows.some(({ result }) => result.bids)];
  return card(
    'Side by side',
    null,
    table('Side by side', rows, [
      { title: 'Strategy', words: true, cell: ({ name }) => name },
      { title: hasBids ? 'Simulated' : 'Profit', unit, cell: ({ result }) => fixed(result.totalPayoff, 0) },
      hasBids && { title: 'Any block', unit, cell: ({ result }) => fixed(result.bids?.randomBlockPayoff, 0) },
      hasBids && { title: '5% rejected', unit, cell: ({ result }) => fixed(result.bids?.rejectionPayoff, 0) },
      hasBids && {
        title: 'Imbalance',
        unit: 'if rejected',
        cell: ({ result: { bids } }) =>
          bids?.imbalanceDays ? `${fixed(bids.imbalanceMwh, 1)} MWh in ${counted(bids.imbalanceDays, 'day')}` : 'none',
      },
      { title: 'Of perfect foresight', cell: ({ result }) => percent(result.shareOfPerfectForesight) },
      { title: 'Loss days', cell: ({ result }) => plain(result.lossDays) },
      {
        title: 'Promise kept',
        cell: ({ result: { dayBreaches } }) => percent(dayBreaches.rate === null ? null : 1 - dayBreaches.rate),
      },
    ]),
    hasBids &&
      remark(
        'The simulated auction takes each group’s best block, so it is an upper bound. “Any block” draws one at ',
        'random. “5% rejected” drops that share of the winning blocks and pairs, and leaves the imbalance unpriced.',
      ),
  );
}
