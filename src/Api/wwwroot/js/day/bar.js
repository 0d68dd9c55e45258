// @ts-check
/** @import { Day, DayInput } from '../api/answers.js' */
import { badge, fill, h } from '../ui/dom.js';
import { clockTime, dateAndTime, dateOf, daysBetween, duration, longDate } from '../ui/times.js';

const RELATIVE = new Map([
  [1, 'Tomorrow'],
  [0, 'Today'],
  [-1, 'Yesterday'],
]);
const URGENT = 15 * 60_000;

/** @param {number} milliseconds */
const countdown = (milliseconds) =>
  milliseconds < 86_400_000 ? new Date(milliseconds).toISOString().slice(11, 19) : duration(milliseconds);

/** The delivery day: a way to choose it, the time left to bid for it, and the state of its inputs. */
export class DayBar {
  #title = h('h1');
  #kind = h('p', { class: 'remark' });
  #gate = h('div', { class: 'gate', role: 'timer' });
  #inputs = h('ul', { class: 'inputs', 'aria-label': 'Inputs' });
  /** @type {Day | null} */
  #day = null;
  /** How far the service's clock is ahead of this device's. */
  #skew = 0;

  /** @param {string} date @param {(date: string) => void} choose @param {AbortSignal} signal */
  constructor(date, choose, signal) {
    const input = h('input', {
      type: 'date',
      'aria-label': 'Delivery day',
      value: date,
      min: '1990-01-01',
      max: '2100-12-31',
      required: true,
    });
    const chosen = () => {
      if (!input.validity.valid) return;
      this.#day = null;
      [this.#title, this.#kind, this.#gate, this.#inputs].forEach((part) => fill(part));
      choose(input.value);
    };
    /** @param {string} label @param {string} sign @param {number} days */
    const step = (label, sign, days) =>
      h(
        'button',
        {
          type: 'button',
          'aria-label': label,
          click() {
            input.stepUp(days);
            chosen();
          },
        },
        sign,
      );
    input.addEventListener('change', chosen);
    this.element = h(
      'div',
      { class: 'card day-bar' },
      h('div', { class: 'stepper' }, step('Previous day', '‹', -1), input, step('Next day', '›', 1)),
      h('div', { class: 'day-title' }, this.#title, this.#kind),
      this.#inputs,
      this.#gate,
    );
    const ticking = setInterval(() => this.#tick(), 1000);
    signal.addEventListener('abort', () => clearInterval(ticking));
  }

  get isGateClosed() {
    return this.#day !== null && this.#now >= Date.parse(this.#day.gateClosure);
  }

  get #now() {
    return Date.now() + this.#skew;
  }

  /** @param {Day} day Just read, so that its clock is right. */
  show(day) {
    this.#day = day;
    this.#skew = Date.parse(day.now) - Date.now();
    this.#title.textContent = longDate(day.date);
    this.#kind.textContent = [
      RELATIVE.get(daysBetween(dateOf(day.now), day.date)),
      day.holiday && 'Public holiday',
      `${day.hours} hours`,
      day.hours > 24 && 'clocks go back: A is before, B after',
      day.hours < 24 && 'clocks go forward',
    ]
      .filter(Boolean)
      .join(' · ');
    fill(
      this.#inputs,
      day.inputs.map((input) => this.#input(input)),
    );
    this.#tick();
  }

  /** @param {DayInput} input */
  #input({ name, status, knownAt }) {
    const awaited = name === 'price' && !knownAt;
    const age = knownAt ? this.#now - Date.parse(knownAt) : null;
    const state = [status !== 'complete' && status, age !== null && (age < 60_000 ? 'just in' : `${duration(age)} old`)]
      .filter(Boolean)
      .join(', ');
    return h(
      'li',
      { title: knownAt && `Known since ${dateAndTime(knownAt)}` },
      badge(status === 'complete' ? 'good' : awaited ? 'plain' : 'warn', name),
      h('small', {}, awaited ? 'not in yet' : state),
    );
  }

  #tick() {
    if (!this.#day) return;
    const { gateClosure } = this.#day;
    const left = Date.parse(gateClosure) - this.#now;
    this.#gate.classList.toggle('urgent', left > 0 && left < URGENT);
    fill(
      this.#gate,
      left > 0
        ? [h('strong', {}, countdown(left)), h('small', {}, `to gate closure at ${clockTime(gateClosure)}`)]
        : [h('strong', {}, 'Gate closed'), h('small', {}, dateAndTime(gateClosure))],
    );
  }
}
