// @ts-check
/** @import { Day, Market } from '../api/answers.js' */
/** @import { Content } from '../ui/dom.js' */
import { link } from '../shell/route.js';
import { card, h, remark } from '../ui/dom.js';
import { counted } from '../ui/numbers.js';
import { addDays, daysBetween, longDate, shortDate } from '../ui/times.js';
import { isWeather, outputsOf } from './series.js';

/** What the default model needs. */
export const DAYS_TO_LEARN = 120;

/**
 * The steps from an empty market to tomorrow's bid, ticked off as the data arrives.
 * @param {Market} market
 * @param {Day} tomorrow
 */
export function guide(market, tomorrow) {
  const prices = market.series.find(({ name }) => name === 'price');
  const sets = [outputsOf(tomorrow), tomorrow.inputs.filter(({ name }) => isWeather(name))].filter((set) => set.length);
  const priced = prices ? daysBetween(prices.from, prices.to) + 1 : 0;
  const hasHistory = priced >= DAYS_TO_LEARN && sets.length > 0;
  const hasForecasts = sets.some((set) => set.every(({ status }) => status === 'complete' || status === 'bridged'));
  const isBehind = prices && prices.to < addDays(market.tomorrow, -1);

  /** @type {[title: string, isDone: boolean, advice: Content][]} */
  const steps = [
    [
      'Choose your market',
      market.series.length > 0,
      `This is ${market.id}. The list at the top right has every European bidding zone.`,
    ],
    [
      'Load its history',
      hasHistory,
      hasHistory
        ? [
            `Prices span ${counted(priced, 'day')}, up to ${shortDate(prices?.to ?? '')}.`,
            isBehind && ' Add those up to today.',
          ]
        : `Upload or sync at least ${DAYS_TO_LEARN} days of prices, with forecasts of load, wind and solar.`,
    ],
    [
      'Add tomorrow’s forecasts',
      hasForecasts,
      [
        hasForecasts ? 'They are in' : 'Add load, wind and solar, or the weather,',
        ` for ${longDate(market.tomorrow)}.`,
      ],
    ],
    [
      'See the bid',
      false,
      hasHistory
        ? [
            link('Open tomorrow', 'tomorrow', { date: null }),
            ', or ',
            link('the last day with prices', 'tomorrow', { date: prices?.to ?? null }),
            '.',
          ]
        : 'To look around first, start the service with --demo.',
    ],
  ];
  const current = steps.findIndex(([, isDone]) => !isDone);
  return card(
    market.series.length ? `Data of ${market.id}` : `${market.id} has no data yet. Four steps lead to a first bid`,
    null,
    h(
      'ol',
      { class: 'steps' },
      steps.map(([title, isDone, advice], index) =>
        h(
          'li',
          { class: isDone && 'done', 'aria-current': index === current && 'step' },
          h('strong', {}, title, isDone && h('span', { class: 'unseen' }, ' (done)')),
          remark(advice),
        ),
      ),
    ),
  );
}
