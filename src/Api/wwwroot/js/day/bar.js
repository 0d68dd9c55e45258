// @ts-check
/** @import { Day } from '../api/answers.js' */
import { fill, h } from '../ui/dom.js';
import { clockTime, dateAndTime, dateOf, daysBetween, duration, longDate } from '../ui/times.js';

const RELATIVE = new Map([
  [1, 'Tomorrow'],
  [0, 'Today'],
  [-1, 'Yesterday'],
]);
const URGENT = 15 * 60_000;

/** In units, so that it cannot be taken for the time of day. @param {number} left In milliseconds. */
const countdown = (left) =>
  left < URGENT ? `${duration(left)} ${String(Math.floor(left / 1000) % 60).padStart(2, '0')} s` : duration(left);

/** The delivery day: a way to choose it, and the time left to bid for it. */
export class DayBar {
  #title = h('h1');
  #kind = h('p', { class: 'remark' });
  #deadline = h('div', { class: 'deadline', role: 'timer' });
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
      [this.#title, this.#kind, this.#deadline].forEach((part) => fill(part));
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
      this.#deadline,
    );
    const ticking = setInterval(() => this.#tick(), 1000);
    signal.addEventListener('abort', () => clearInterval(ticking));
  }

  get isClosed() {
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
    this.#tick();
  }

  #tick() {
    if (!this.#day) return;
    const { gateClosure } = this.#day;
    const left = Date.parse(gateClosure) - this.#now;
    this.#deadline.classList.toggle('urgent', left > 0 && left < URGENT);
    fill(
      this.#deadline,
      left > 0
        ? [h('strong', {}, `${countdown(left)} left`), h('small', {}, `Bidding closes at ${clockTime(gateClosure)}`)]
        : [h('strong', {}, 'Bidding closed'), h('small', {}, dateAndTime(gateClosure))],
    );
  }
}
