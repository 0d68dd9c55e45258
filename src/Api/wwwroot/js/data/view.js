// @ts-check
/** @import { Market } from '../api/answers.js' */
/** @import { Content } from '../ui/dom.js' */
import { ask, v1 } from '../api/client.js';
import { h } from '../ui/dom.js';
import { Region } from '../ui/region.js';
import { coverageCard } from './coverage.js';
import { guide } from './guide.js';
import { pasteCard } from './paste.js';
import { routinesCard } from './routines.js';
import { syncCard } from './sync.js';
import { uploadCard } from './upload.js';
import { writesCard } from './writes.js';

/** @param {Market} market @param {AbortSignal} lifetime @returns {Promise<Content>} */
export async function dataView(market, lifetime) {
  const [steps, coverage, writes] = [new Region(lifetime), new Region(lifetime), new Region(lifetime)];

  /** @param {Promise<Market>} newest */
  function show(newest) {
    steps.show('Updating', async ({ signal }) =>
      guide(await newest, await ask(v1`/markets/${market.id}/days/${market.tomorrow}`, { signal })),
    );
    writes.show('Updating', ({ signal }) => writesCard(market.id, signal, stored));
    coverage.show(
      'Updating',
      async ({ signal }) => (await newest).series.length > 0 && coverageCard(await newest, signal),
    );
  }

  const stored = () => show(ask(v1`/markets/${market.id}`, { signal: lifetime }));
  show(Promise.resolve(market));
  return [
    h('h1', { class: 'unseen' }, 'Data'),
    steps.element,
    h(
      'div',
      { class: 'halves top' },
      h(
        'div',
        { class: 'stack' },
        pasteCard(market, lifetime, stored),
        uploadCard(market, lifetime, stored),
        writes.element,
      ),
      h('div', { class: 'stack' }, syncCard(market, lifetime, stored), routinesCard(market, lifetime)),
    ),
    coverage.element,
  ];
}
