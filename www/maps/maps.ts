// The heat maps on the page, with their bars, their read-out and the worker's progress.
import type { Context, Part } from "../context.js";
import type { Pair } from "../types.js";
import { h, setAttribute, setProperty, setText, show, svg, whenChanged } from "../ui/dom.js";
import { enlargeButton } from "../ui/focus.js";
import { onDrag } from "../ui/pointer.js";
import { clamp } from "../ui/scale.js";
import { button, toggle } from "../ui/widgets.js";
import type { Picture } from "../work/painter.js";
import { addHandles, moveProbe, sharesOn } from "./handles.js";
import { type Group, extentOf, groupsOf, paint, shareNotFiltered } from "./layers.js";
import { UNIT_SQUARE, cutPath, footprintPaths, meshPath, stroked } from "./overlay.js";
import { type Scale, digitsFor, rounded, stopsOf, ticksOf } from "./scales.js";

/** Work that ends within this many milliseconds shows no progress. */
const PATIENCE = 250;

/** One map's elements, and what its canvas holds. */
interface Sheet {
  canvas: HTMLCanvasElement;
  mesh: SVGElement;
  cut: SVGElement;
  values?: Float64Array;
  range?: string;
}

function fillBar(bar: Element, scale: Scale): void {
  const ticks = ticksOf(scale).map(({ share, text, exponent }) => {
    const tick = h("span", {}, text, exponent !== undefined && h("sup", {}, exponent));
    tick.style.bottom = `${100 * share}%`;
    return tick;
  });
  (bar as HTMLElement).style.backgroundImage = `linear-gradient(to top, ${stopsOf(scale).join()})`;
  bar.replaceChildren(...ticks);
}

function readOut({ size, low, high, before }: Picture, groups: Group[], shares: Pair): string {
  const [i, j] = ([0, 1] as const).map((k) => clamp(Math.floor(shares[k] * size[k]), 0, size[k] - 1)) as Pair;
  const position = ([0, 1] as const).map((k) =>
    rounded(
      low[k] + (((k ? j : i) + 0.5) / size[k]) * (high[k] - low[k]),
      digitsFor([low[k], high[k]], 0.002),
    ),
  );
  const texts = groups.flatMap(({ scale, layers }) =>
    layers.map(({ values }) => {
      const value = values[j * size[0] + i] as number;
      const digits = scale.kind === "linear" ? digitsFor(scale.range, 1e-4) : 2;
      return Number.isNaN(value) ? "not filtered" : Number.isFinite(value) ? rounded(value, digits) : "…";
    }),
  );
  return `At (${position.join(", ")}): ${Number.isNaN(before[j * size[0] + i]) ? "no cell" : texts.slice(0, 2).join(" → ")}${texts[2] && /\d/.test(texts[2]) ? `, by ${texts[2]}` : ""}`;
}

export class Maps implements Part {
  readonly element: HTMLElement;
  private readonly row = h("div", { class: "map-row" });
  private readonly excuse = h("p", { class: "excuse", role: "status" });
  private readonly reading = h("span", { class: "legend", "data-reading": true });
  private readonly progress = h("progress", { max: 1, "aria-label": "Progress of the picture" });
  private readonly stop: HTMLElement;
  private readonly resume: HTMLElement;
  private readonly meshLines;
  private readonly footprint = [stroked("edge"), stroked("outline"), stroked("knots")] as const;
  private readonly whenLayoutChanged = whenChanged();
  private readonly whenScalesChanged = whenChanged();
  private sheets: Sheet[] = [];
  private groups: Group[] = [];
  private drawn: {
    after?: Float64Array;
    isHeld?: boolean;
    meshOf?: Float64Array | undefined;
    missing?: number;
  } = {};
  private pointer: Pair | undefined;
  private placeHandles: ((picture: Picture) => void) | undefined;
  private reminder: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly context: Context) {
    const { painter } = context;
    this.stop = button("Stop", () => painter.stop());
    this.resume = button("Finish the picture", () => painter.resume());
    this.meshLines = toggle("Mesh", "Draws the cells' edges", (on) => context.set("meshLines", on));
    const tools = [
      this.progress,
      this.stop,
      this.resume,
      this.meshLines.element,
      enlargeButton(context, "maps", "the maps"),
    ];
    this.element = h(
      "div",
      { class: "plot maps" },
      h("div", { class: "caption" }, this.reading, h("span", { class: "tools" }, ...tools)),
      h("div", { class: "surface" }, this.row, this.excuse),
    );
    context.focus.register("maps", this.element);
  }

  update(): void {
    const { painter, state } = this.context;
    const { picture } = painter;
    this.showProgress();
    setText(this.excuse, painter.problem);
    show(this.excuse, painter.problem !== "");
    show(this.row, picture !== undefined);
    if (!picture) return setText(this.reading, "");
    this.meshLines.show(state.settings.meshLines);
    show(this.meshLines.element, picture.outlines !== undefined);
    if (picture.after !== this.drawn.after || this.drawn.isHeld !== state.dragging) this.draw(picture);

    const meshOf = state.settings.meshLines ? picture.outlines : undefined;
    const mesh = meshOf === this.drawn.meshOf ? undefined : meshOf ? meshPath(picture) : "";
    this.drawn.meshOf = meshOf;
    for (const sheet of this.sheets) {
      if (mesh !== undefined) setAttribute(sheet.mesh, "d", mesh);
      setAttribute(sheet.cut, "d", cutPath(picture, state.settings));
    }
    const [outline, knots] = footprintPaths(picture, state.settings);
    this.footprint.forEach((path, i) => setAttribute(path, "d", i < 2 ? outline : knots));
    this.placeHandles?.(picture);
    const { missing } = this.drawn;
    const note = missing ? ` Hatched: ${Math.max(1, Math.round(100 * missing))}% is not filtered.` : "";
    setText(
      this.reading,
      `${readOut(picture, this.groups, this.pointer ?? [state.settings.probe, state.settings.probeY])}.${note}`,
    );
  }

  private showProgress(): void {
    const { painter } = this.context;
    const waited = painter.busySince === undefined ? undefined : performance.now() - painter.busySince;
    const isSlow = waited !== undefined && waited >= PATIENCE;
    // One long slice brings no frame of its own.
    clearTimeout(this.reminder);
    if (waited !== undefined && !isSlow) this.reminder = setTimeout(() => this.context.redraw(), PATIENCE);
    [this.progress, this.stop].forEach((element) => show(element, isSlow));
    show(this.resume, painter.isStopped);
    if (isSlow)
      setAttribute(
        this.progress,
        "value",
        painter.picture && painter.picture.progress < 1 && painter.picture.progress,
      );
    setAttribute(this.element, "aria-busy", String(!painter.isFinished && !painter.problem));
  }

  private draw(picture: Picture): void {
    // The scales hold still under the hand.
    const isHeld = this.context.state.dragging;
    const groups = (this.groups = groupsOf(picture, isHeld ? this.groups : undefined));
    this.whenLayoutChanged(picture.kind, () => this.lay(groups));
    this.whenScalesChanged([picture.kind, groups.map(({ scale }) => scale)], () =>
      this.row.querySelectorAll(".bar").forEach((bar, i) => fillBar(bar, (groups[i] as Group).scale)),
    );
    setProperty(this.element, "--aspect", picture.size[0] / picture.size[1]);
    const layers = groups.flatMap(({ scale, layers }) => layers.map((layer) => ({ scale, ...layer })));
    layers.forEach(({ scale, title, values }, i) => {
      const sheet = this.sheets[i] as Sheet;
      if (sheet.values === values && sheet.range === scale.range.join()) return;
      [sheet.values, sheet.range] = [values, scale.range.join()];
      paint(sheet.canvas, picture, values, scale);
      setAttribute(
        sheet.canvas,
        "aria-label",
        `${title}, as a heat map. Its largest size is ${rounded(extentOf(values).largest, 3)}.`,
      );
    });
    Object.assign(this.drawn, { after: picture.after, isHeld, missing: shareNotFiltered(picture) });
  }

  private lay(groups: Group[]): void {
    [this.sheets, this.drawn] = [[], {}];
    const figure = (title: string): HTMLElement => {
      const index = this.sheets.length;
      const sheet = {
        canvas: h("canvas", { role: "img", "data-map": index }),
        mesh: stroked("mesh"),
        cut: stroked("cut"),
      };
      const layer = (...paths: SVGElement[]): SVGElement =>
        svg("svg", { ...UNIT_SQUARE, "aria-hidden": "true" }, ...paths);
      const map = h(
        "div",
        { class: "map" },
        sheet.canvas,
        layer(sheet.mesh),
        layer(sheet.cut, ...(index === 0 ? this.footprint : [])),
      );
      this.sheets.push(sheet);
      this.listen(sheet.canvas);
      if (index === 0) this.placeHandles = addHandles(this.context, map);
      return h("div", {}, h("p", { class: "map-title" }, title), map);
    };
    const laid = groups.map(({ layers }) =>
      h(
        "div",
        { class: "map-group" },
        ...layers.map(({ title }) => figure(title)),
        h("div", { class: "bar" }),
      ),
    );
    this.row.replaceChildren(...laid);
    setProperty(this.element, "--maps", this.sheets.length);
    setProperty(this.element, "--bars", groups.length);
  }

  private listen(canvas: HTMLCanvasElement): void {
    const { context } = this;
    const point = (pointer: Pair | undefined): void => {
      this.pointer = pointer;
      context.redraw();
    };
    canvas.addEventListener("pointermove", (event) => point(sharesOn(canvas, event)));
    canvas.addEventListener("pointerleave", () => point(undefined));
    const move = (event: MouseEvent): void => moveProbe(context, sharesOn(canvas, event));
    canvas.addEventListener("click", move);
    // A finger on the map scrolls the page. It can tap, or drag the handle.
    onDrag(canvas, ({ pointerType }) => (pointerType === "touch" ? undefined : { move }));
  }
}
