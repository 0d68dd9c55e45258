// @ts-check
/** @import { Entry, PriceView } from '../../api/answers.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Filled } from '../../settings/periodDialog.js' */
/** @import { Morning } from '../morning.js' */
/** @import { MorningQuestion } from '../questions.js' */
import { timeline } from '../../day/lanes.js';
import { describeFit } from '../../settings/wording.js';
import { param } from '../../shell/route.js';
import { button, h, remark } from '../../ui/dom.js';
import { money, signed } from '../../ui/numbers.js';
import { axisOf } from '../entry.js';
import { resume } from '../resume.js';
import { fanChart } from './fan.js';
import { editShift, keepView, pasteView } from './ownView.js';

/** @param {Morning} morning @param {DayDesk} desk @returns {MorningQuestion} */
export function pricesQuestion({ entry, curves, day, market }, desk) {
  const title = 'What will prices do?';

  /** @param {PriceView | null} changed */
  function take(changed) {
    if (!changed) return;
    if (entry?.id) return resume(entry, day, desk, changed);
    keepView(day, changed);
    desk.revise();
  }

  const drop = (entry ? entry.viewChanges : param('view')) && button('Drop my view', () => take({}), 'quiet');
  if (!entry) return { title, answer: 'No forecast yet', commands: drop, body: [remark('It comes with the bid.')] };

  const view = entry.request.view ?? {};
  const shift = async (/** @type {Partial<Filled>} */ period) => take(await editShift(view, period, entry.currency));
  const paste = async () => take(await pasteView(view, day, market));
  const blocks = [
    view.prices && { period: { from: '00:00', to: '24:00' }, text: 'Your own prices', edit: paste },
    ...(view.shifts ?? []).map((period) => ({ period, text: signed(Number(period.by)), edit: () => shift(period) })),
  ].filter((block) => !!block);
  return {
    title,
    answer: extremes(entry),
    commands: [drop, button('Shift hours…', () => shift({})), button('Paste my prices…', paste)],
    body: [
      h('div', {}, fanChart(entry, curves), timeline(axisOf(entry), [{ title: 'My view', blocks, add: shift }])),
      remark(
        entry.viewChanges
          ? 'The bid rests on your view, and the book records that. '
          : 'Drag along the strip to shift some hours. ',
        describeFit(entry.model),
      ),
    ],
  };
}

/** @param {Entry} entry */
function extremes(entry) {
  const [means, { names }] = [entry.priceCurve.map((band) => band.mean), axisOf(entry)];
  const [low, high] = [Math.min(...means), Math.max(...means)].map(
    (price) => `${money(price, entry.currency, 0)} at ${names[means.indexOf(price)]}`,
  );
  return `Low ${low}, high ${high}`;
}
