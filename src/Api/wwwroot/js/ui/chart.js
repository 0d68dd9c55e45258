// @ts-check
import { h } from './dom.js';

const COLOURS = /** @type {const} */ ([
  'ink',
  'muted',
  'line',
  'grid',
  'surface',
  'buy',
  'sell',
  'forecast',
  'band',
  'core',
  'loss',
  'good',
  'good-wash',
]);

/** @typedef {Record<typeof COLOURS[number], string>} Palette */
/** @typedef {{ traces: (object | false)[], axes: Record<string, object>, layout?: object }} Drawing */

/** plotly.js reads tags and templates in its labels. @param {string} text */
export const asLabel = (text) => text.replace(/[&<>%]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Draws itself once it is on the page, and again when its size or the theme changes. */
class Chart extends HTMLElement {
  #draw;
  #sizes = new ResizeObserver(() => this.#paint());
  #repaint = () => this.#paint();

  /** @param {(palette: Palette, width: number) => Drawing} draw */
  constructor(draw) {
    super();
    this.#draw = draw;
  }

  connectedCallback() {
    this.#sizes.observe(this);
    addEventListener('themechange', this.#repaint);
  }

  disconnectedCallback() {
    this.#sizes.disconnect();
    removeEventListener('themechange', this.#repaint);
    Plotly.purge(this);
  }

  /** The style sheet's colours, as the current theme resolves them. */
  #palette() {
    const probe = this.appendChild(h('span'));
    const colours = COLOURS.map((name) => {
      probe.style.color = `var(--${name})`;
      return [name, getComputedStyle(probe).color];
    });
    probe.remove();
    return /** @type {Palette} */ (Object.fromEntries(colours));
  }

  #paint() {
    if (!this.clientWidth) return;
    const palette = this.#palette();
    const { traces, axes, layout } = this.#draw(palette, this.clientWidth);
    const axis = {
      gridcolor: palette.grid,
      linecolor: palette.line,
      zerolinecolor: palette.line,
      fixedrange: true,
      automargin: true,
    };
    const cursor = { spikecolor: palette.muted, spikethickness: -1 };
    Plotly.react(
      this,
      traces.filter((trace) => trace !== false),
      {
        width: this.clientWidth,
        height: this.clientHeight,
        margin: { l: 56, r: 12, t: 28, b: 28 },
        paper_bgcolor: palette.surface,
        plot_bgcolor: palette.surface,
        font: { family: getComputedStyle(this).fontFamily, size: 11, color: palette.muted },
        legend: {
          orientation: 'h',
          x: 0,
          y: 1,
          yanchor: 'bottom',
          traceorder: 'normal',
          itemclick: false,
          itemdoubleclick: false,
        },
        hovermode: 'x unified',
        hoverlabel: {
          bgcolor: palette.surface,
          bordercolor: palette.line,
          font: { color: palette.ink, size: 12 },
          namelength: -1,
        },
        dragmode: false,
        ...Object.fromEntries(
          Object.entries(axes).map(([name, own]) => [name, { ...axis, ...(name === 'xaxis' && cursor), ...own }]),
        ),
        ...layout,
      },
      { displayModeBar: false },
    );
  }
}
customElements.define('desk-chart', Chart);

/** @param {string} text */
export const axisTitle = (text) => ({ text: asLabel(text).replace('\n', '<br>'), font: { size: 11 }, standoff: 8 });

/**
 * @param {string} description For those who cannot see it.
 * @param {number} height In pixels.
 * @param {(palette: Palette, width: number) => Drawing} draw
 */
export function chart(description, height, draw) {
  const element = new Chart(draw);
  element.role = 'img';
  element.ariaLabel = description;
  element.style.height = `${height}px`;
  return element;
}
