// @ts-check
/** @import { Content } from './dom.js' */
import { Problem } from '../api/client.js';
import { fill, h } from './dom.js';
import { percent } from './numbers.js';
import { notice, wordsOf } from './notices.js';

/** @typedef {{ signal: AbortSignal, progress: (fraction: number) => void }} Loading */

/**
 * A part of the page that shows the answer to its newest question and no other. While that is on its way the last answer is
 * faded and cannot be used; if it fails, the error takes the last answer's place.
 */
export class Region {
  #status = h('div', { class: 'loading', role: 'status' });
  #content = h('div', { class: 'stack' });
  #newest = new AbortController();
  #lifetime;
  #explain;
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
    const hadFocus = this.#content.contains(document.activeElement);
    fill(this.#status, h('div', {}, h('span', {}, `${doing}…`), bar, share));
    this.#content.inert = true;

    const content = await load({
      signal,
      progress(fraction) {
        if (fraction > 0) [bar.value, share.textContent] = [fraction, percent(fraction, 0)];
      },
    }).catch(
      (error) =>
        !signal.aborted &&
        notice(
          'bad',
          this.#explain(error),
          error instanceof Problem &&
            error.isWorthRetrying &&
            h('p', {}, h('button', { type: 'button', click: () => this.show(doing, load) }, 'Try again')),
        ),
    );
    if (signal.aborted) return;

    fill(this.#status);
    fill(this.#content, content);
    this.#content.inert = false;
    if (hadFocus && document.activeElement === document.body) {
      this.#content.tabIndex = -1;
      this.#content.focus({ preventScroll: true });
    }
  }

  clear() {
    this.#newest.abort();
    fill(this.#status);
    fill(this.#content);
  }
}
