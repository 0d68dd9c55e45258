// @ts-check
/** @import { Content } from '../ui/dom.js' */
import { currentView, link } from '../shell/route.js';
import { h } from '../ui/dom.js';

const SECTIONS = [
  ['backtests', 'Backtests'],
  ['record', 'Live track record'],
];

/** Leads from the one kind of evidence to the other. @param {...Content} controls */
export function sections(...controls) {
  const links = SECTIONS.map(([view, title]) => (view === currentView() ? h('h1', {}, title) : link(title, view)));
  return h(
    'div',
    { class: 'card-head sections' },
    h('div', { class: 'row' }, links),
    h('div', { class: 'row inline' }, ...controls),
  );
}
