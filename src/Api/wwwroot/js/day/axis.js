// @ts-check
import { clockTime, slotNames } from '../ui/times.js';

/** @typedef {{ from: string, to: string }} Period Two clock times, or two instants. */
/** @typedef {[first: number, end: number]} Run The slots from `first` up to, and not including, `end`. */

/** A delivery day's slots. In a chart slot n lies between n and n + 1, so each starts at its own label. */
export class DayAxis {
  /** @param {string[]} starts */
  constructor(starts) {
    this.starts = starts;
    this.count = starts.length;
    this.names = slotNames(starts);
    this.edges = [...this.names, '24:00'];
    this.length = Date.parse(starts[1]) - Date.parse(starts[0]);
  }

  /** 17:00–20:00. @param {Run} run */
  nameOf([first, end]) {
    return `${this.edges[first]}–${this.edges[end]}`;
  }

  /** The stretches of neighbouring slots that pass a test. @param {(slot: number) => unknown} test @returns {Run[]} */
  runs(test) {
    const passes = (/** @type {number} */ slot) => slot >= 0 && slot < this.count && Boolean(test(slot));
    const changes = [...this.edges.keys()].filter((slot) => passes(slot) !== passes(slot - 1));
    return changes.flatMap((slot, index) => (index % 2 ? [] : [[slot, changes[index + 1]]]));
  }

  /** The slots that a period overlaps. Clock times may run past midnight. @param {Period} period */
  runsOf({ from, to }) {
    const isDaily = !from.includes('T');
    const minutes = (/** @type {string} */ time) => (Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5))) * 60_000;
    const [opens, closes] = [from, to].map(isDaily ? minutes : Date.parse);
    return this.runs((slot) => {
      const start = isDaily ? minutes(clockTime(this.starts[slot])) : Date.parse(this.starts[slot]);
      const [isAfter, isBefore] = [start + this.length > opens, start < closes];
      return opens < closes ? isAfter && isBefore : isAfter || isBefore;
    });
  }

  /** In clock times. @param {Run} run @returns {Period} */
  periodOf([first, end]) {
    return { from: this.edges[first].slice(0, 5), to: this.edges[end].slice(0, 5) };
  }

  /** A plotly.js line that holds each value through its slot. @param {(number | null)[]} values @param {object} line */
  steps(values, line) {
    return { x: [...this.edges.keys()], y: [...values, values.at(-1)], mode: 'lines', line: { shape: 'hv', ...line } };
  }

  /** The slots that get a label. @param {number} every In hours. */
  ticks(every) {
    return [...this.names.keys()].filter((slot) => {
      const name = this.names[slot];
      return name.slice(3, 5) === '00' && Number(name.slice(0, 2)) % every === 0;
    });
  }

  /** A plotly.js axis. @param {number} width Of the chart, in pixels. */
  layout(width) {
    const tickvals = this.ticks(width < 560 ? 4 : 2);
    const ticktext = tickvals.map((slot) => this.names[slot].replace(/[AB]$/, '<br>$&'));
    return { range: [0, this.count], tickvals, ticktext, tickangle: 0, zeroline: false, showspikes: true };
  }
}
