// @ts-check
/** @import { Content } from './dom.js' */
import { button, h } from './dom.js';
import { action } from './notices.js';

/**
 * Asks in a modal form, which stays open with the error while `accept` fails.
 * @param {string} title
 * @param {Content} content
 * @param {string} verb
 * @param {() => Promise<unknown>} accept
 * @param {() => void} [remove] Offered as a third way out.
 * @returns {Promise<boolean>} False when it was dismissed.
 */
export function confirmWith(title, content, verb, accept, remove) {
  const outcome = h('div');
  const confirm = action(verb, outcome, () => accept().then(() => dialog.close(verb)), 'primary');
  confirm.type = 'submit';
  const removal =
    remove &&
    button('Remove', () => {
      remove();
      dialog.close(verb);
    });
  const buttons = [removal, button('Cancel', () => dialog.close()), confirm];
  /** @type {HTMLDialogElement} */
  const dialog = h(
    'dialog',
    { 'aria-label': title },
    h(
      'form',
      { class: 'stack', submit: (event) => event.preventDefault() },
      h('h2', {}, title),
      content,
      outcome,
      h('div', { class: 'row end' }, buttons),
    ),
  );
  document.body.appendChild(dialog).showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === verb);
    }),
  );
}
