// @ts-check
import { h } from './dom.js';

/** A page served over plain HTTP has no `navigator.clipboard`, and copies a selection instead. @param {string} text */
export async function copyText(text) {
  const isCopied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  if (isCopied) return;
  const focused = document.activeElement;
  const holder = document.body.appendChild(h('textarea', { class: 'unseen fixed', readonly: true }, text));
  holder.select();
  const isAllowed = document.execCommand('copy');
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus();
  if (!isAllowed) throw new Error('The browser did not allow copying. Download the sheet instead.');
}
