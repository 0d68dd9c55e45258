// @ts-check
/** @import { Content } from './dom.js' */
import { Problem } from '../api/client.js';
import { button, fill, h } from './dom.js';
import { percent } from './numbers.js';
import { notice, wordsOf } from './notices.js';

/** @typedef {{ signal: AbortSignal, progress: (fraction: number) => void }} Loading */

/** @param {Element} control */
const nameOf = (control) => `${control.tagName} ${control.ariaLabel ?? control.textContent}`;

/**
 * A part of the page that shows the answer to its newest question and no other. While that is on its way the last
 * answer is faded and cannot be used; if it fails, the error takes the last answer's place. Open folds and the
 * keyboard's focus pass from one answer to the next.
 */
export class Region {
  #status = h('div', { class: 'loading', role: 'status' });
  #content = h('div', { class: 'stack' });
  #newest = new AbortController();
  #lifetime;
  #explain;
  /** @type {string | null} */
  #focused = null;
  element = h('div', { class: 'region' }, this.#status, this.#content);

  /**
   * @param {AbortSignal} lifetime
   * @param {(error: unknown) => Content} [explain] Puts a failure into words.
   */
  constructor(lifetime, explain = wordsOf) {
    this.#lifetime = lifetime;
    this.#explain = explain;
  }

  /** @param {string} doing @param {(loading: Loading) => Promise<Content>} load */
  async show(doing, load) {
    this.#newest.abort();
    this.#newest = new AbortController();
    const signal = AbortSignal.any([this.#lifetime, this.#newest.signal]);
    const [bar, share] = [h('progress', { 'aria-label': doing }), h('span', { 'aria-hidden': 'true' })];
    const { activeElement } = document;
    if (activeElement && this.#content.contains(activeElement)) this.#focused = nameOf(activeElement);
    fill(this.#status, h('div', {}, h('span', {}, `${doing}…`), bar, share));
    this.#content.inert = true;

    const content = await load({
      signal,
      progress(fraction) {
        if (fraction > 0) [bar.value, share.textContent] = [fraction, percent(fraction, 0)];
      },
    }).catch((error) => {
      const retry = error instanceof Problem && error.isWorthRetrying;
      const again =
        retry &&
        h(
          'p',
          {},
          button('Try again', () => this.show(doing, load)),
        );
      return !signal.aborted && notice('bad', this.#explain(error), again);
    });
    if (!signal.aborted) this.#replace(content);
  }

  clear() {
    this.#newest.abort();
    fill(this.#status);
    fill(this.#content);
  }

  /** @param {Content} content */
  #replace(content) {
    const opened = [...this.#content.querySelectorAll('details[open] > summary')].map(nameOf);
    fill(this.#status);
    fill(this.#content, content);
    this.#content.inert = false;
    for (const summary of this.#content.querySelectorAll('summary')) {
      if (opened.includes(nameOf(summary))) summary.parentElement?.setAttribute('open', '');
    }

    if (this.#focused && document.activeElement === document.body) {
      const same = [...this.#content.querySelectorAll('a, button, summary')].find(
        (control) => nameOf(control) === this.#focused,
      );
      this.#content.tabIndex = -1;
      (same instanceof HTMLElement ? same : this.#content).focus({ preventScroll: true });
    }
    this.#focused = null;
  }
}
