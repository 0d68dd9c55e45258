// @ts-check
// All that a view shows follows from its URL: #/spreads?market=DE-LU&date=2025-06-12&confidencePercent=90
import { h } from '../ui/dom.js';

/** @typedef {Record<string, string | null>} Changes Null removes a parameter. */

/** These mean something in one view and one market only. The others travel with the user. */
const LOCAL = ['entry', 'schedule', 'measure', 'pair', 'run', 'against', 'strategy', 'from', 'to', 'series'];
const LAST_USED = 'spreaddesk.settings';

const parameters = () => new URLSearchParams(location.hash.replace(/^[^?]*/, ''));

export const currentView = () => /^#\/(\w+)/.exec(location.hash)?.[1] ?? '';

/** @param {string} name */
export const param = (name) => parameters().get(name);

/** @param {Changes} changes */
function changed(changes) {
  const query = parameters();
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) query.delete(name);
    else query.set(name, value);
  }
  return query;
}

/** @param {Changes} changes */
function carried(changes) {
  // A view of the prices is of one day in one market.
  const moves = ['date', 'market'].some((name) => name in changes && changes[name] !== param(name));
  const left = moves ? [...LOCAL, 'view'] : LOCAL;
  return changed({ ...Object.fromEntries(left.map((name) => [name, null])), ...changes });
}

/**
 * The URL of a view, with the present market, day and settings.
 * @param {string} view
 * @param {Changes} [changes]
 */
export const href = (view, changes = {}) => `#/${view}?${carried(changes)}`;

/**
 * It takes along the settings as they are when it is followed.
 * @param {string} text
 * @param {string} view
 * @param {Changes} [changes]
 * @param {Record<string, string | false>} [attributes]
 */
export function link(text, view, changes, attributes) {
  const anchor = h('a', { ...attributes, href: href(view, changes) }, text);
  anchor.addEventListener('click', () => {
    anchor.href = href(view, changes);
  });
  return anchor;
}

/** Notes in the URL what a view has changed by itself. @param {Changes} changes */
export function setParams(changes, view = currentView()) {
  history.replaceState(null, '', `#/${view}?${changed(changes)}`);
  localStorage.setItem(LAST_USED, String(carried({ date: null })));
  dispatchEvent(new Event('routechange'));
}

/** The market and settings of the last visit. */
export const lastUsed = () => Object.fromEntries(new URLSearchParams(localStorage.getItem(LAST_USED) ?? ''));
