// A chart on a canvas, with its caption and legend in HTML.
import type { PlotFrame, PlotName } from "../../pkg/siac_lab.js";
import type { Context, Part } from "../context.js";
import { messageOf } from "../errors.js";
import type { Pair } from "../types.js";
import { type Child, h, magnificationOf, setAttribute, setText, show, whenChanged } from "./dom.js";
import { prose } from "./math.js";

/** How much larger type and lines are for a projector. The style sheet has the same factor. */
const PRESENTATION_EMPHASIS = 1.4;

/** Chromium prints a canvas at its true width only if this is a power of two. */
const PRINT_DENSITY = 4;
/** Keeps a canvas within what browsers allow, however far a deck zooms in. */
const MAX_DENSITY = 6;

/** Maps a value from one interval to another. */
export function rescale(value: number, [low, high]: Pair, [from, to]: Pair): number {
  return from + ((value - low) / (high - low)) * (to - from);
}

export class Plot implements Part {
  readonly element: HTMLElement;
  readonly surface: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  frame: PlotFrame | undefined;
  private readonly title = h("span", { class: "title" });
  private readonly whenTitleChanged = whenChanged();
  private readonly legend = h("span", { class: "legend" });
  private readonly excuse = h("p", { class: "excuse", role: "status", hidden: true });
  private readonly whenLegendChanged = whenChanged();
  private drawn = "";

  constructor(
    private readonly context: Context,
    private readonly name: PlotName,
    title: string,
    ...tools: Child[]
  ) {
    this.canvas = h("canvas", { role: "img", "data-plot": name, "aria-label": "A plot" });
    // Asked for now, so that it belongs to this frame even if the canvas moves to another.
    this.canvas.getContext("2d");
    this.surface = h("div", { class: "surface" }, this.canvas, this.excuse);
    const caption = h("div", { class: "caption" }, this.title, this.legend, ...tools);
    this.element = h("div", { class: "plot" }, caption, this.surface);
    this.retitle(title);
  }

  retitle(title: string): void {
    this.whenTitleChanged(title, () => this.title.replaceChildren(...prose(title)));
  }

  /** Draws, unless nothing has changed. `inputs` is whatever the plot shows besides the state. */
  update(inputs?: unknown): void {
    const { context } = this;
    const { width, height } = context.sizeOf(this.surface);
    const density = context.printing
      ? PRINT_DENSITY
      : Math.min(devicePixelRatio * context.magnification, MAX_DENSITY);
    const key = JSON.stringify([
      context.state.link,
      context.solver.version,
      width,
      height,
      density,
      context.dark,
      context.presenting,
      context.hasFonts,
      inputs,
    ]);
    if (width === 0 || height === 0 || (key === this.drawn && !this.frame?.unfinished)) return;
    this.drawn = key;
    try {
      const emphasis = context.presenting && !context.printing ? PRESENTATION_EMPHASIS : 1;
      const look = { width, height, density, emphasis, dark: context.dark, ease: context.ease };
      this.frame = context.explorer.draw(this.name, this.canvas, look);
    } catch (error) {
      this.frame = undefined;
      setText(this.excuse, messageOf(error));
    }
    show(this.excuse, !this.frame);
    for (const element of [this.canvas, this.legend]) show(element, Boolean(this.frame));
    if (!this.frame) return;
    const { description, legend, unfinished } = this.frame;
    setAttribute(this.canvas, "aria-label", description);
    this.whenLegendChanged(legend, () => {
      const keys = legend.map(({ label, shape, colour }) => {
        const key = h("span", { "data-shape": shape }, label);
        key.style.setProperty("--colour", colour);
        return key;
      });
      this.legend.replaceChildren(...keys);
    });
    if (unfinished) context.redraw();
  }

  /** The data coordinates under a pointer. */
  locate(event: MouseEvent): Pair | undefined {
    if (!this.frame) return undefined;
    const { x, y, across, up } = this.frame;
    const box = this.canvas.getBoundingClientRect();
    const zoom = magnificationOf(this.canvas);
    return [
      rescale((event.clientX - box.left) / zoom, across, x),
      rescale((event.clientY - box.top) / zoom, up, y),
    ];
  }
}
