// @ts-check
// What a write would do, and what it did.
/** @import { Counts, Stored } from '../api/answers.js' */
/** @import { Content } from '../ui/dom.js' */
import { fill, h, row } from '../ui/dom.js';
import { action, notice, warnings } from '../ui/notices.js';
import { counted, listed, plain } from '../ui/numbers.js';
import { inTradersWords } from '../ui/words.js';
import { titleOf } from './series.js';
import { undo } from './writes.js';

/** @param {Stored} write @param {'added' | 'replaced'} count */
const total = ({ series }, count) => series.reduce((sum, own) => sum + own[count], 0);

/** The button's words: Store 24 new values, or Replace 24 stored values and add 48. @param {Stored} preview */
export function storeLabel(preview) {
  const [added, replaced] = [total(preview, 'added'), total(preview, 'replaced')];
  if (!replaced) return `Store ${counted(added, 'new value')}`;
  return `Replace ${counted(replaced, 'stored value')}${added ? ` and add ${plain(added)}` : ''}`;
}

/** Its stops, what it overwrites, and its other warnings. @param {Stored} write @param {boolean} isPreview */
export function cautions(write, isPreview) {
  const stops = write.checks.filter(({ severity }) => severity === 'stop').map(({ detail }) => detail);
  const others = [...write.warnings, ...write.checks.map(({ detail }) => detail)];
  const overwritten = write.series.filter(({ replaced }) => replaced > 0);
  const describe = (/** @type {Counts} */ { name, replaced }) => `${plain(replaced)} of ${titleOf(name).toLowerCase()}`;
  return [
    stops.length > 0 &&
      notice(
        'bad',
        h('strong', {}, 'This looks wrong.'),
        stops.map((detail) => h('p', {}, inTradersWords(detail))),
      ),
    isPreview &&
      overwritten.length > 0 &&
      notice('warn', `This replaces values that are already stored: ${listed(overwritten.map(describe))}.`),
    warnings([...new Set(others)].filter((text) => !stops.some((stop) => text.includes(stop)))),
  ];
}

/**
 * @param {string} market
 * @param {Stored} write
 * @param {() => void} changed Called when it is undone.
 * @param {Content} [onward] A way to go on.
 */
export function receipt(market, write, changed, onward) {
  const [element, outcome, { version }] = [h('div', { class: 'stack' }), h('div'), write];
  const undoing =
    version !== null &&
    action('Undo', outcome, async () => {
      await undo(market, version);
      fill(element, notice('good', 'Undone. The values are as they were before.'));
      changed();
    });
  const counts = `${plain(total(write, 'added'))} new, ${plain(total(write, 'replaced'))} replaced`;
  fill(
    element,
    notice('good', `Stored in ${market}: ${counts}.`),
    cautions(write, false),
    row(onward, undoing),
    outcome,
  );
  return element;
}
