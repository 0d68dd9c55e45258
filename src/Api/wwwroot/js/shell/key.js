// @ts-check
import { confirmWith } from '../ui/dialog.js';
import { h, remark } from '../ui/dom.js';
import { notice } from '../ui/notices.js';

const ITEM = 'spreaddesk.key';

/** @type {Promise<boolean> | null} */
let asking = null;

export const storedKey = () => sessionStorage.getItem(ITEM) ?? localStorage.getItem(ITEM);

export function forgetKey() {
  sessionStorage.removeItem(ITEM);
  localStorage.removeItem(ITEM);
}

/**
 * Calls that are refused together share one question.
 * @param {boolean} wasRefused
 * @returns {Promise<boolean>} Whether a key was given.
 */
export function askForKey(wasRefused) {
  const key = h('input', { type: 'password', autocomplete: 'off' });
  const keep = h('input', { type: 'checkbox' });
  asking ??= confirmWith(
    'This service needs an API key',
    [
      wasRefused && notice('bad', 'That key is not one of this service’s.'),
      remark('A reader’s key can look and try things. Committing and storing need a trader’s.'),
      h('label', { class: 'field' }, 'API key', key),
      h('label', { class: 'row' }, keep, 'Remember it on this device'),
    ],
    'Use this key',
    async () => {
      if (!/^[ -~]+$/.test(key.value.trim()))
        throw new Error('Enter the key. It has only plain letters, digits and signs.');
      forgetKey();
      (keep.checked ? localStorage : sessionStorage).setItem(ITEM, key.value.trim());
    },
  ).finally(() => {
    asking = null;
  });
  return asking;
}
