// @ts-check
/** @import { Content } from './dom.js' */
import { fill, h } from './dom.js';
import { inTradersWords } from './words.js';

/** @param {'good' | 'warn' | 'bad'} tone @param {...Content} content */
export const notice = (tone, ...content) =>
  h('div', { class: `notice ${tone}`, role: tone === 'bad' ? 'alert' : 'status' }, h('div', {}, ...content));

/** @param {unknown} error */
export const wordsOf = (error) => inTradersWords(error instanceof Error ? error.message : String(error));

/** The service's warnings, less the one that a badge already gives. @param {string[]} all */
export function warnings(all) {
  const shown = all.filter((warning) => !warning.includes('is a synthetic market'));
  return (
    shown.length > 0 &&
    notice(
      'warn',
      shown.map((warning) => h('p', {}, inTradersWords(warning))),
    )
  );
}

/**
 * What stands where there is nothing to show yet.
 * @param {string} title
 * @param {...Content} content
 */
export const vacancy = (title, ...content) => h('div', { class: 'card vacancy' }, h('h2', {}, title), ...content);

/**
 * A button whose work cannot be started twice at once, and whose failure is told in `outcome`.
 * @param {string} label
 * @param {HTMLElement} outcome
 * @param {() => Promise<unknown>} work
 * @param {'primary' | 'quiet'} [look]
 */
export function action(label, outcome, work, look) {
  const button = h(
    'button',
    {
      type: 'button',
      class: look,
      async click() {
        // Not `disabled`, which would drop the keyboard's focus.
        if (button.ariaDisabled) return;
        button.ariaDisabled = 'true';
        fill(outcome);
        await work().catch((error) => fill(outcome, notice('bad', wordsOf(error))));
        button.ariaDisabled = null;
      },
    },
    label,
  );
  return button;
}
