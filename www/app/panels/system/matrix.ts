// M_0 as a table, shaded by the size of its entries. Where that would not fit whole, it is a heat map.
import type { Component, Context } from "../../context/context.js";
import { h, setAttribute, setText, show, whenChanged } from "../../dom/elements.js";
import { clamp } from "../../dom/geometry.js";
import { math } from "../../dom/math.js";
import { columnHeader, rowHeader } from "../../widgets/containers.js";
import { heatMap } from "./heat-map.js";
import { copyButton, copyCells, markSpline, shortened } from "./number-table.js";

// Lengths are in em. The sizes of the headings must match those in system.css.
const FONT_SIZE = { min: 0.72, minPresenting: 0.8, usual: 0.9 };
const ROW_HEIGHT = { min: 1.25, usual: 1.4, max: 2.2 };
const HEADING = { height: 2.15, width: 1.5 };
const CELL = { padding: 0.6, perCharacter: 0.53 };
const MIN_CHARACTERS = 4;
/** The number of shades for entries that are not zero. */
const SHADES = 6;

export class MatrixTable implements Component {
  readonly element: HTMLElement;
  /** The height of a row, which the coefficients beside it share. */
  row = ROW_HEIGHT.usual;
  private readonly table = h("table", { class: "matrix", "aria-label": "The matrix M 0" });
  private readonly map: ReturnType<typeof heatMap>;
  private readonly box: HTMLElement;
  private readonly shape = h("span", { class: "note" });
  private readonly whenShapeChanged = whenChanged();
  private readonly whenColumnLit = whenChanged();
  private readonly whenMapChanged = whenChanged();
  private headings: HTMLElement[] = [];
  private cells: HTMLElement[] = [];
  private filledFor: unknown[] = [];
  private characters = 0;
  private isTable = false;

  constructor(private readonly context: Context) {
    const fullValues = (): string[] => context.exact.report?.matrix ?? context.explorer.ask("matrixInFull");
    const asRows = (): string => {
      const entries = fullValues();
      const size = context.state.coefficients.length;
      const row = (k: number): string => entries.slice(k * size, (k + 1) * size).join("\t");
      return Array.from({ length: size }, (_, k) => row(k)).join("\n");
    };
    copyCells(context, this.table, () => this.cells, fullValues);
    this.map = heatMap(context, fullValues);
    this.box = h("div", { class: "matrix-room" }, this.table, this.map.element);
    const copyAll = copyButton(context, "the matrix", asRows);
    const head = h("div", { class: "subhead" }, math("M_0"), this.shape, copyAll);
    this.element = h("div", { class: "matrix-box" }, head, this.box);
  }

  update(): void {
    const { state, highlighted, exact, dark } = this.context;
    const em = this.context.emOf(this.box);
    const indices = state.coefficients.map(({ index }) => index);
    const { width, height } = this.context.sizeOf(this.box);
    const kernel = `${state.degree} ${indices.join()} ${state.knots.map((knot) => knot.text).join()}`;
    const key = [kernel, exact.report?.matrix, width, height, em, state.dragging];
    if (key.some((part, i) => part !== this.filledFor[i])) {
      this.filledFor = key;
      this.isTable = this.fill(indices, width / em, height / em);
      setText(this.shape, `${indices.length} × ${indices.length}`);
      show(this.table, this.isTable);
      show(this.map.element, !this.isTable);
    }
    if (!this.isTable)
      return this.whenMapChanged([kernel, highlighted, dark, Boolean(exact.report)], () => this.map.draw());
    this.headings.forEach((heading, i) =>
      setAttribute(heading, "data-lit", highlighted.includes(indices[i] ?? -1)),
    );
    // Outlining many columns is slow, so when several are highlighted only their headings show it.
    const column = highlighted.length === 1 ? indices.indexOf(highlighted[0] ?? -1) : -1;
    this.whenColumnLit(column, () =>
      this.cells.forEach((cell, i) => setAttribute(cell, "data-lit", i % indices.length === column)),
    );
  }

  private build(indices: number[]): void {
    const heading = (j: number): HTMLElement => columnHeader(h("i", {}, "B"), h("sub", {}, String(j)));
    this.headings = indices.map((j) => markSpline(heading(j), j));
    const rows = indices.map(() => indices.map((j) => markSpline(h("td"), j)));
    this.cells = rows.flat();
    const body = rows.map((row, k) => h("tr", {}, rowHeader(String(k)), ...row));
    const head = h("tr", {}, columnHeader(h("i", {}, "k")), ...this.headings);
    this.table.replaceChildren(h("thead", {}, head), h("tbody", {}, ...body));
  }

  /** Fills the table if all its numbers fit in this width and height, and says whether they do. */
  private fill(indices: number[], width: number, height: number): boolean {
    const { state, exact, explorer, presenting } = this.context;
    const fontSizeFor = (characters: number): number =>
      width / (HEADING.width + indices.length * (CELL.padding + CELL.perCharacter * characters));
    const least = presenting ? FONT_SIZE.minPresenting : FONT_SIZE.min;
    const row = (height - HEADING.height) / indices.length;
    this.row = ROW_HEIGHT.usual;
    // During a drag a heat map stays a heat map and columns never narrow, so that nothing flickers.
    if (row < ROW_HEIGHT.min || fontSizeFor(MIN_CHARACTERS) < least || (state.dragging && !this.isTable))
      return false;
    const texts =
      exact.report?.matrix?.map((fraction) => shortened(fraction, 13)) ?? explorer.ask("matrixTexts");
    const widest = Math.max(MIN_CHARACTERS, ...texts.map((text) => text.length));
    this.characters = state.dragging ? Math.max(widest, this.characters) : widest;
    if (fontSizeFor(this.characters) < least) return false;

    this.whenShapeChanged(indices, () => this.build(indices));
    this.row = clamp(Math.floor(20 * row) / 20, ROW_HEIGHT.min, ROW_HEIGHT.max);
    const size = `${Math.min(fontSizeFor(this.characters), FONT_SIZE.usual).toFixed(2)}em`;
    if (this.table.style.fontSize !== size) this.table.style.fontSize = size;
    const shades = explorer.matrixShades();
    this.cells.forEach((cell, i) => {
      setText(cell, texts[i] ?? "");
      setAttribute(cell, "class", `shade-${Math.ceil((Math.abs(shades[i] ?? 0) * SHADES) / 255)}`);
    });
    return true;
  }
}
