// M_0 as a table, shaded by the size of its entries. Where that would not fit whole, it is a heat map.
import type { Component, Context } from "../../context/context.js";
import { h, setAttribute, setText, show, whenChanged } from "../../dom/elements.js";
import { clamp } from "../../dom/geometry.js";
import { math } from "../../dom/math.js";
import { heatMap } from "./heat-map.js";
import { copyButton, copyCells, markSpline, shortened } from "./number-table.js";

// Lengths are in em. The style sheet has the same headings.
const [LEAST_TYPE, LEAST_PRESENTED_TYPE, USUAL_TYPE] = [0.72, 0.8, 0.9];
const [LEAST_ROW, USUAL_ROW, MOST_ROW] = [1.25, 1.4, 2.2];
const [HEADING_HEIGHT, HEADING_WIDTH] = [2.15, 1.5];
const [PADDING, CHARACTER] = [0.6, 0.53];
const LEAST_CHARACTERS = 4;
/** The table has this many shades beyond that of zero. */
const SHADES = 6;

export class MatrixTable implements Component {
  readonly element: HTMLElement;
  /** The height of a row, which the coefficients beside it share. */
  row = USUAL_ROW;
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
    const fullValues = (): string[] => context.exact.report?.matrix ?? context.explorer.matrixInFull();
    const asRows = (): string => {
      const [entries, { coefficients }] = [fullValues(), context.state];
      return coefficients
        .map((_, k) => entries.slice(k * coefficients.length, (k + 1) * coefficients.length).join("\t"))
        .join("\n");
    };
    copyCells(context, this.table, () => this.cells, fullValues);
    this.map = heatMap(context, fullValues);
    this.box = h("div", { class: "matrix-room" }, this.table, this.map.element);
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
    // One column can be outlined cheaply. The many around a knot show by their headings.
    const column = highlighted.length === 1 ? indices.indexOf(highlighted[0] ?? -1) : -1;
    this.whenColumnLit(column, () =>
      this.cells.forEach((cell, i) => setAttribute(cell, "data-lit", i % indices.length === column)),
    );
  }

  private build(indices: number[]): void {
    const heading = (j: number): HTMLElement =>
      h("th", { scope: "col" }, h("i", {}, "B"), h("sub", {}, String(j)));
    this.headings = indices.map((j) => markSpline(heading(j), j));
    const rows = indices.map(() => indices.map((j) => markSpline(h("td"), j)));
    this.cells = rows.flat();
    const body = rows.map((row, k) => h("tr", {}, h("th", { scope: "row" }, String(k)), ...row));
    const head = h("tr", {}, h("th", { scope: "col" }, h("i", {}, "k")), ...this.headings);
    this.table.replaceChildren(h("thead", {}, head), h("tbody", {}, ...body));
  }

  /** Puts the numbers in the table, if they all fit in a room of this size. */
  private fill(indices: number[], width: number, height: number): boolean {
    const { state, exact, explorer, presenting } = this.context;
    const typeFor = (characters: number): number =>
      width / (HEADING_WIDTH + indices.length * (PADDING + CHARACTER * characters));
    const [least, row] = [
      presenting ? LEAST_PRESENTED_TYPE : LEAST_TYPE,
      (height - HEADING_HEIGHT) / indices.length,
    ];
    this.row = USUAL_ROW;
    // Under the hand, a heat map stays one and columns never narrow, so that nothing flickers.
    if (row < LEAST_ROW || typeFor(LEAST_CHARACTERS) < least || (state.dragging && !this.isTable))
      return false;
    const texts = exact.report?.matrix?.map((fraction) => shortened(fraction, 13)) ?? explorer.matrixTexts();
    this.characters = Math.max(
      LEAST_CHARACTERS,
      state.dragging ? this.characters : 0,
      ...texts.map((text) => text.length),
    );
    if (typeFor(this.characters) < least) return false;

    this.whenShapeChanged(indices, () => this.build(indices));
    this.row = clamp(Math.floor(20 * row) / 20, LEAST_ROW, MOST_ROW);
    const size = `${Math.min(typeFor(this.characters), USUAL_TYPE).toFixed(2)}em`;
    if (this.table.style.fontSize !== size) this.table.style.fontSize = size;
    const shades = explorer.matrixShades();
    this.cells.forEach((cell, i) => {
      setText(cell, texts[i] ?? "");
      setAttribute(cell, "class", `shade-${Math.ceil((Math.abs(shades[i] ?? 0) * SHADES) / 255)}`);
    });
    return true;
  }
}
