// @ts-check
/** @import { Battery, DeskRequest, Market, SavedBattery } from '../api/answers.js' */
/** @import { Setting, Use } from './catalogue.js' */
import { listAll, send, v1 } from '../api/client.js';
import { param, setParams } from '../shell/route.js';
import { confirmWith } from '../ui/dialog.js';
import { button, disclosure, fill, h, remark, row } from '../ui/dom.js';
import { clearErrors, Field, fieldGrid, submit } from '../ui/field.js';
import { batterySettings, paramOf, strategySettings } from './catalogue.js';
import { Periods } from './periods.js';
import { textIn, textOf, valueOf } from './values.js';

/** @param {AbortSignal} [signal] @returns {Promise<SavedBattery[]>} */
export const savedBatteries = (signal) => listAll(v1`/batteries`, { signal });

/** The battery and the strategy. A request holds exactly what the fields show, and the URL follows them. */
export class SettingsPanel {
  /** @type {Map<Setting, Field>} */
  #fields = new Map();
  #battery;
  #saved;
  #choice = new Field({ path: 'battery.name', label: 'Saved battery', options: [], wide: true });
  #edited = remark('Changed for this request only.');
  periods = new Periods(() => this.#publish());

  /** @param {Market} market @param {SavedBattery[]} saved @param {Use} use @param {() => void} changed */
  constructor(market, saved, use, changed) {
    const strategy = strategySettings(market.currency, use);
    this.#battery = batterySettings(market.currency);
    this.#saved = saved;
    this.changed = changed;
    for (const setting of [...this.#battery, ...strategy]) {
      const field = new Field(setting, param(paramOf(setting)) ?? setting.initial);
      this.#fields.set(setting, field);
      field.input.addEventListener('input', () => this.#publish());
    }
    this.#choice.input.addEventListener('input', () => {
      this.#choose(this.#choice.value, false);
      this.#publish();
    });
    this.#choose(param('battery') ?? '', true);
    this.#arrange();

    const commands = row(
      button('Reset', () => this.#reset(), 'quiet'),
      button('Save…', () => this.#save(), 'quiet'),
    );
    const [usual, more] = this.#group(this.#battery, 'More battery settings');
    this.element = h(
      'section',
      { class: 'card settings', 'aria-label': 'Settings', tabindex: -1 },
      h('div', {}, h('div', { class: 'card-head' }, h('h2', {}, 'Battery'), commands), [
        this.#choice.element,
        this.#edited,
        usual,
        this.periods.element,
        more,
      ]),
      h('div', {}, h('div', { class: 'card-head' }, h('h2', {}, 'Strategy')), this.#group(strategy, 'More settings')),
    );
  }

  get fields() {
    return [this.#choice, ...this.#fields.values()];
  }

  /** @param {string} path */
  field(path) {
    const found = this.fields.find(({ look }) => look.path === path);
    if (!found) throw new Error(`There is no setting ${path}.`);
    return found;
  }

  /** As if it had been typed. @param {string} path @param {string} text */
  set(path, text) {
    this.field(path).value = text;
    this.#publish();
  }

  /** Takes over the settings of a commit. @param {DeskRequest} request @param {string} resolution The auction's. */
  adopt(request, resolution) {
    this.#choose(this.#saved.find(({ name }) => name === request.battery.name)?.name ?? '', false);
    this.periods.adopt(request.battery);
    for (const [setting, field] of this.#fields) [field.value] = this.#textsFor(setting, request, resolution);
    this.#publish();
  }

  /** Whether they are those of a commit. @param {DeskRequest} request @param {string} resolution The auction's. */
  match(request, resolution) {
    return (
      this.periods.match(request.battery) &&
      [...this.#fields].every(
        ([setting, field]) =>
          field.input.disabled ||
          this.#textsFor(setting, request, resolution).includes(field.value.replace(/^(\d+),(\d+)$/, '$1.$2')),
      )
    );
  }

  /**
   * The ways to type a request's setting, the shortest first.
   * @param {Setting} setting
   * @param {DeskRequest} request
   * @param {string} resolution The auction's.
   */
  #textsFor(setting, request, resolution) {
    const text = textIn(setting, request);
    /** @type {Record<string, string>} */
    const implied = {
      resolution: request.model.name === 'paper' ? 'hour' : resolution,
      'battery.initialCharge': textOf(setting, request.battery.minCharge),
    };
    const ifEmpty = this.#baseOf(setting) ? null : (implied[setting.path] ?? setting.placeholder?.replace('−', '-'));
    return text === ifEmpty ? ['', text] : [text];
  }

  /** @returns {DeskRequest} */
  read() {
    clearErrors(this.fields);
    /** @type {Record<string, Record<string, unknown>>} */
    const parts = { battery: { name: this.#choice.value || undefined, ...this.periods.read() }, top: {} };
    for (const [setting, field] of this.#fields) {
      const [name, part = 'top'] = setting.path.split('.').reverse();
      const value = field.input.disabled ? undefined : valueOf(setting, field);
      if (value !== undefined) (parts[part] ??= {})[name] = value;
    }
    const { top, ...nested } = parts;
    if (top.orderType && top.orderType !== 'schedule' && !top.lotMw)
      throw this.field('lotMw').refusal('needs a value.');
    const gate = top.maxLoss === undefined ? undefined : 'day';
    return /** @type {DeskRequest} */ (/** @type {unknown} */ ({ ...top, gate, ...nested }));
  }

  /** @returns {Battery | undefined} */
  get #chosen() {
    return this.#saved.find((saved) => saved.name === this.#choice.value)?.battery;
  }

  /** A setting's text until it is edited: the saved battery's, or else the default. @param {Setting} setting */
  #baseOf(setting) {
    if (!this.#chosen || !this.#battery.includes(setting)) return setting.initial ?? '';
    return textOf(setting, Object.entries(this.#chosen).find(([key]) => `battery.${key}` === setting.path)?.[1]);
  }

  /**
   * A fold opens when it holds something other than the default.
   * @param {Setting[]} settings
   * @param {string} summary
   */
  #group(settings, summary) {
    const fieldsOf = (/** @type {Setting[]} */ some) => fieldGrid(some.map(({ path }) => this.field(path)));
    const folded = settings.filter((setting) => setting.more);
    const more = disclosure(summary, fieldsOf(folded));
    more.open = folded.some(({ path, initial }) => !['', '0', initial].includes(this.field(path).value));
    return [fieldsOf(settings.filter((setting) => !setting.more)), more];
  }

  /** @param {string} name @param {boolean} heedUrl Whether the URL's settings replace the saved battery's. */
  #choose(name, heedUrl) {
    const options = this.#saved.map((saved) => new Option(saved.name, saved.name));
    fill(this.#choice.input, new Option('None: as set below', ''), options);
    this.#choice.value = name;
    this.periods.startFrom(this.#chosen ?? {}, heedUrl);
    for (const setting of this.#battery) {
      const [field, base] = [this.field(setting.path), this.#baseOf(setting)];
      if (this.#chosen) field.value = (heedUrl ? param(paramOf(setting)) : null) ?? base;

      // An emptied field falls back on the saved value, unless the whole power or efficiency is given instead.
      const isReplaced = this.#battery.some(({ replacedBy }) => replacedBy?.includes(setting.path));
      field.input.setAttribute('placeholder', (this.#chosen && !isReplaced && base) || (setting.placeholder ?? ''));
    }
  }

  /** Turns off the fields that the others make meaningless. */
  #arrange() {
    const typed = (/** @type {string} */ path) => this.field(path).value;
    for (const [{ when, replacedBy, path }, field] of this.#fields) {
      field.element.hidden = when?.(typed) === false;
      field.input.disabled = field.element.hidden || (replacedBy?.every(typed) ?? false);
      if (path === 'maxLoss')
        field.input.setAttribute('placeholder', typed('orderType') === 'schedule' ? 'on each trade' : 'none');
    }
    const isEdited =
      this.#battery.some((setting) => typed(setting.path) !== this.#baseOf(setting)) ||
      this.periods.params().some(([, text]) => text);
    this.#edited.hidden = !(this.#chosen && isEdited);
  }

  #publish() {
    const typed = [...this.#fields].map(([setting, { value }]) => [
      paramOf(setting),
      value === this.#baseOf(setting) ? null : value,
    ]);
    setParams({ battery: this.#choice.value || null, ...Object.fromEntries([...typed, ...this.periods.params()]) });
    this.#arrange();
    this.changed();
  }

  #reset() {
    for (const [setting, field] of this.#fields) field.value = setting.initial ?? '';
    this.#choose('', false);
    this.#publish();
  }

  #save() {
    const name = new Field({ path: 'name', label: 'Name' }, this.#choice.value);
    const advice = remark(
      'Everyone who uses this service can then choose it. A battery already saved under the name is replaced.',
    );
    return confirmWith('Save this battery', [name.element, advice], 'Save', () =>
      submit([name, ...this.fields], async () => {
        if (/^\.{0,2}$/.test(name.value)) throw name.refusal('needs a value.');
        await send(v1`/batteries/${name.value}`, { method: 'PUT', body: { ...this.read().battery, name: undefined } });
        this.#saved = await savedBatteries();
        this.#choose(name.value, false);
        this.#publish();
      }),
    );
  }
}
