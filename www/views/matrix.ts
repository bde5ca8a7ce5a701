// M_0 as a table, shaded by the size of its entries.
import type { Context, Part } from "../context.js";
import { h, setAttribute, setText, whenChanged } from "../ui/dom.js";
import { math } from "../ui/math.js";
import { scroller } from "../ui/widgets.js";
import { copyButton, copyCells, followDrag, ofSpline, shortened } from "./number-table.js";

const CELLS_PER_FRAME = 49;
/** A large table is put on the page this many cells a frame, so that no frame is long. */
const NEW_CELLS_PER_FRAME = 700;
/** In em. */
const [LEAST_TYPE, USUAL_TYPE] = [0.72, 0.9];

/** The rows and the columns that are laid out, each from the first to one past the last. */
interface Patch {
  rows: [number, number];
  columns: [number, number];
}

function everything(size: number): Patch {
  return { rows: [0, size], columns: [0, size] };
}

export class MatrixTable implements Part {
  readonly element: HTMLElement;
  private readonly table = h("table", { class: "matrix", "aria-label": "The matrix M 0" });
  /** Keeps the whole table's size while only a patch of it is laid out. */
  private readonly frame = h("div", {}, this.table);
  private readonly box = scroller("The matrix M 0", this.frame);
  private readonly shape = h("span", { class: "note" });
  private readonly follow: () => void;
  private readonly whenShapeChanged = whenChanged();
  private readonly whenFitChanged = whenChanged();
  private readonly whenColumnLit = whenChanged();
  private headings: HTMLElement[] = [];
  private cells: HTMLElement[] = [];
  private readonly body = h("tbody");
  private unplaced: HTMLElement[] = [];
  private texts: string[] = [];
  private shades: number[] = [];
  private filledFor: unknown[] = [];
  private band = 0;
  private bandsLeft = 0;
  private characters = 0;
  private patch: Patch | undefined;

  constructor(private readonly context: Context) {
    const whole = (): string[] => context.exact.report?.matrix ?? context.explorer.matrixInFull();
    const asRows = (): string => {
      const [entries, size] = [whole(), this.headings.length];
      return this.headings.map((_, k) => entries.slice(k * size, (k + 1) * size).join("\t")).join("\n");
    };
    copyCells(context, this.table, () => this.cells, whole);
    this.follow = followDrag(context, this.box, () => this.headings);
    const head = h(
      "div",
      { class: "subhead" },
      math("M_0"),
      this.shape,
      copyButton(context, "the matrix", asRows),
    );
    this.element = h("div", { class: "matrix-box" }, head, this.box);
  }

  update(): void {
    const { state, lit } = this.context;
    const indices = state.coefficients.map(({ index }) => index);
    this.whenShapeChanged(indices, () => this.build(indices));
    this.body.append(...this.unplaced.splice(0, Math.ceil(NEW_CELLS_PER_FRAME / indices.length)));
    if (this.unplaced.length > 0) this.context.redraw();
    this.headings.forEach((heading, i) => setAttribute(heading, "data-lit", lit.includes(indices[i] ?? -1)));
    // One column can be outlined cheaply. The many around a knot show by their headings.
    const column = lit.length === 1 ? indices.indexOf(lit[0] ?? -1) : -1;
    this.whenColumnLit(column, () =>
      this.cells.forEach((cell, i) => setAttribute(cell, "data-lit", i % indices.length === column)),
    );
    this.follow();
    if (state.dragging && !this.patch) this.narrow();
    if (!state.dragging && this.patch) this.layOut(undefined);
    this.fill(indices);
    this.fit();
  }

  private build(indices: number[]): void {
    this.layOut(undefined);
    const heading = (j: number): HTMLElement =>
      h("th", { scope: "col" }, h("i", {}, "B"), h("sub", {}, String(j)));
    this.headings = indices.map((j) => ofSpline(heading(j), j));
    const rows = indices.map(() => indices.map((j) => ofSpline(h("td"), j)));
    [this.cells, this.texts, this.shades] = [rows.flat(), [], []];
    this.unplaced = rows.map((row, k) => h("tr", {}, h("th", { scope: "row" }, String(k)), ...row));
    const head = h("tr", {}, h("th", { scope: "col" }, h("i", {}, "k")), ...this.headings);
    this.table.style.setProperty("--columns", String(indices.length));
    setText(this.shape, `${indices.length} × ${indices.length}`);
    this.body.replaceChildren();
    this.table.replaceChildren(h("thead", {}, head), this.body);
  }

  private fill(indices: number[]): void {
    const { state, exact, explorer } = this.context;
    const fractions = exact.report?.matrix;
    const key = [
      `${state.degree} ${indices.join()} ${state.knots.map((knot) => knot.text).join()}`,
      fractions,
      this.patch,
    ];
    const size = indices.length;
    const { rows, columns } = this.patch ?? everything(size);
    const [down, across] = [rows[1] - rows[0], columns[1] - columns[0]];
    // Under the hand, many decimals are renewed in bands, one a frame. Fractions never lag.
    const bands = this.patch && !state.settings.fractions ? Math.ceil((down * across) / CELLS_PER_FRAME) : 1;
    if (key.some((part, i) => part !== this.filledFor[i])) [this.filledFor, this.bandsLeft] = [key, bands];
    if (this.bandsLeft === 0) return;
    if (--this.bandsLeft > 0) this.context.redraw();
    this.band = (this.band + 1) % bands;
    const [first = 0, end = 0] = [this.band, this.band + 1].map(
      (band) => rows[0] + Math.round((band * down) / bands),
    );
    const { texts, shades } = explorer.matrixCells(first, end, columns[0], columns[1]);
    let longest = 6;
    texts.forEach((rounded, at) => {
      const i = (first + Math.floor(at / across)) * size + columns[0] + (at % across);
      const [cell, fraction, shade = 0] = [this.cells[i] as HTMLElement, fractions?.[i], shades[at]];
      const text = fraction === undefined ? rounded : shortened(fraction, 13);
      if (text !== this.texts[i]) setText(cell, (this.texts[i] = text));
      if (shade !== this.shades[i]) cell.className = `shade-${(this.shades[i] = shade)}`;
      longest = Math.max(longest, text.length);
    });
    // Under the hand, columns may widen but never narrow, so that they do not jitter.
    this.characters = state.dragging ? Math.max(longest, this.characters) : longest;
  }

  /** Sets the columns' width, and shrinks the type if that lets the whole matrix fit. */
  private fit(): void {
    const { context, table } = this;
    const column = 0.8 + 0.53 * this.characters;
    const room = context.sizeOf(this.box).width;
    this.whenFitChanged(
      [column, room, this.headings.length, context.printing, context.presenting, !this.patch],
      () => {
        table.style.setProperty("--column", `${column}em`);
        if (this.patch) return;
        const fits =
          (room - 1) /
          parseFloat(getComputedStyle(this.box).fontSize) /
          (1.5 + this.headings.length * column);
        table.style.fontSize = `${fits >= LEAST_TYPE || context.printing ? Math.min(fits, USUAL_TYPE) : USUAL_TYPE}em`;
      },
    );
  }

  /** Laying out hundreds of cells would not fit in a frame, so a drag keeps only those in sight. */
  private narrow(): void {
    const { box, frame } = this;
    const { width = 1, height = 1 } = this.cells[0]?.getBoundingClientRect() ?? {};
    const zoom = this.context.magnification;
    const span = (scrolled: number, room: number, step: number): [number, number] => [
      Math.floor((scrolled * zoom) / step),
      Math.min(this.headings.length, Math.ceil(((scrolled + room) * zoom) / step)),
    ];
    const patch = {
      rows: span(box.scrollTop, box.clientHeight, height),
      columns: span(box.scrollLeft, box.clientWidth, width),
    };
    const size = { width: `${this.table.offsetWidth}px`, height: `${this.table.offsetHeight}px` };
    const padding = `${(patch.rows[0] * height) / zoom}px 0 0 ${(patch.columns[0] * width) / zoom}px`;
    const isWhole = [patch.rows, patch.columns].every(([first, end]) => end - first === this.headings.length);
    this.layOut(patch);
    if (isWhole) return;
    Object.assign(frame.style, { ...size, padding });
    this.table.style.setProperty(
      "--least",
      `calc(1.5em + ${((patch.columns[1] - patch.columns[0]) * width) / zoom}px)`,
    );
  }

  private layOut(patch: Patch | undefined): void {
    this.patch = patch;
    const size = this.headings.length;
    const { rows, columns } = patch ?? everything(size);
    const isOutside = (i: number, [first, end]: [number, number]): boolean => i < first || i >= end;
    this.headings.forEach((heading, j) => setAttribute(heading, "hidden", isOutside(j, columns)));
    this.cells.forEach((cell, i) => {
      const isRowOutside = isOutside(Math.floor(i / size), rows);
      if (i % size === 0) setAttribute(cell.parentElement as Element, "hidden", isRowOutside);
      setAttribute(cell, "hidden", !isRowOutside && isOutside(i % size, columns));
    });
    this.table.style.setProperty("--columns", String(columns[1] - columns[0]));
    this.table.style.removeProperty("--least");
    this.frame.removeAttribute("style");
  }
}
