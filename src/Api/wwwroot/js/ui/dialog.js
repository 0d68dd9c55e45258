// @ts-check
/** @import { Content } from './dom.js' */
import { h } from './dom.js';
import { action } from './notices.js';

/**
 * Asks in a modal form, which stays open with the error while `accept` fails.
 * @param {string} title
 * @param {Content} content
 * @param {string} verb
 * @param {() => Promise<unknown>} accept
 * @returns {Promise<boolean>} False when it was dismissed.
 */
export function confirmWith(title, content, verb, accept) {
  const outcome = h('div');
  const confirm = action(verb, outcome, () => accept().then(() => dialog.close(verb)), 'primary');
  confirm.type = 'submit';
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
      h('div', { class: 'row end' }, h('button', { type: 'button', click: () => dialog.close() }, 'Cancel'), confirm),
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
