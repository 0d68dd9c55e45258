// @ts-check
/** @import { DayAxis, Period } from './axis.js' */
import { h } from '../ui/dom.js';

/**
 * @typedef {object} Lane
 * @property {string} title
 * @property {{ period: Period, text: string, edit?: () => void }[]} blocks
 * @property {(period: Period) => void} [add] Called with the stretch that was dragged over.
 */

/** Rows of periods, in line with the day's chart above them. @param {DayAxis} axis @param {Lane[]} lanes */
export const timeline = (axis, lanes) =>
  h(
    'div',
    { class: 'lanes' },
    lanes.flatMap((lane) => [h('span', {}, lane.title), track(axis, lane)]),
  );

/** The hours, for a timeline with no chart above it. @param {DayAxis} axis */
export function ruler(axis) {
  const marks = axis.ticks(4).map((slot) => h('span', { style: `grid-column: ${slot + 1}` }, axis.names[slot]));
  return h('div', { class: 'ruler', style: `--slots: ${axis.count}`, 'aria-hidden': 'true' }, marks);
}

/** @param {DayAxis} axis @param {Lane} lane */
function track(axis, { title, blocks, add }) {
  const buttons = blocks.flatMap(({ period, text, edit }) =>
    axis.runsOf(period).map((run) => {
      const label = `${title}, ${axis.nameOf(run)}: ${text}`;
      const style = `grid-column: ${run[0] + 1} / ${run[1] + 1}`;
      const look = { class: 'block', style, title: label };
      return edit
        ? h('button', { ...look, type: 'button', 'aria-label': label, click: edit }, text)
        : h('span', look, text);
    }),
  );
  const element = h('div', { class: add ? 'lane open' : 'lane', style: `--slots: ${axis.count}` }, buttons);
  if (add) onDrag(element, axis, add);
  return element;
}

/** @param {HTMLElement} lane @param {DayAxis} axis @param {(period: Period) => void} add */
function onDrag(lane, axis, add) {
  const mark = h('div', { class: 'dragged' });
  let anchor = 0;

  /** @param {PointerEvent} event */
  function slotAt({ clientX }) {
    const { left, width } = lane.getBoundingClientRect();
    return Math.max(0, Math.min(axis.count - 1, Math.floor(((clientX - left) / width) * axis.count)));
  }

  /** @param {PointerEvent} event @returns {[number, number]} */
  function stretch(event) {
    const [first, end] = [Math.min(anchor, slotAt(event)), Math.max(anchor, slotAt(event)) + 1];
    mark.style.gridColumn = `${first + 1} / ${end + 1}`;
    return [first, end];
  }

  lane.addEventListener('pointerdown', (event) => {
    if (event.target !== lane || event.button !== 0) return;
    anchor = slotAt(event);
    stretch(event);
    lane.append(mark);
    lane.setPointerCapture(event.pointerId);
  });
  lane.addEventListener('pointermove', (event) => mark.isConnected && stretch(event));
  lane.addEventListener('pointerup', (event) => mark.isConnected && add(axis.periodOf(stretch(event))));
  lane.addEventListener('lostpointercapture', () => mark.remove());
}
