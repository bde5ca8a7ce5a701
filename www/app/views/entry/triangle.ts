// The triangle of divided differences that ends in an entry of M_0, with the working for any number in it.
import type { Difference, EntryWorking } from "../../../../pkg/siac_lab.js";
import type { Context } from "../../context/context.js";
import { h, setAttribute, setProperty, setText, svg, typeset, whenChanged } from "../../dom/elements.js";
import { ARROWS, type Pair, clamp } from "../../dom/geometry.js";
import { math, prose } from "../../dom/math.js";
import { copyButton, fractionOrDecimal, markSpline, shortened } from "../../panels/system/number-table.js";
import { indexed, shownIndex } from "../../panels/system/wording.js";
import { caption } from "../../widgets/containers.js";
import { enlargeButton } from "../../widgets/enlarge-button.js";

/** The longest fraction in the line of working, and the longest knot beside the triangle. */
const CHARACTERS = { working: 18, knot: 7 };

const bracketed = (number: string): string => (number.startsWith("−") ? `(${number})` : number);

export class Triangle {
  readonly element: HTMLElement;
  readonly room = h("div", { class: "differences", role: "group", "aria-label": "Divided differences" });
  private readonly title = h("span", { class: "title" });
  private readonly workingLine = h("p", { class: "working" });
  private readonly whenShapeChanged = whenChanged();
  private working: EntryWorking | undefined;
  /** The index of the B-spline, and so of its first knot. */
  private j = 0;
  private knotLabels: HTMLElement[] = [];
  private cells: HTMLElement[][] = [];
  /** The column and the place in it of the number whose working is shown, unless that is the entry. */
  private pointed: Pair | undefined;

  constructor(private readonly context: Context) {
    const entry = (): Difference | undefined => this.working?.columns.at(-1)?.[0];
    const copy = copyButton(context, "this entry", () => entry()?.exact ?? entry()?.value ?? "");
    const head = caption(this.title, copy, enlargeButton(context, "triangle", "the divided differences"));
    this.element = h("div", { class: "triangle" }, head, this.room, this.workingLine);
    context.focusMode.register("triangle", this.element);
    for (const type of ["pointerover", "focusin"])
      this.room.addEventListener(type, ({ target }) => this.point(this.placeOf(target) ?? this.pointed));
    this.room.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.point(undefined),
    );
    this.room.addEventListener("keydown", (event) => this.onKey(event));
  }

  show(working: EntryWorking, k: number, j: number, characters: number): void {
    const { state } = this.context;
    this.working = working;
    this.j = j;
    const shape = [working.power, working.firstOrder, k, j, shownIndex(state, j)];
    this.whenShapeChanged(shape, () => this.build(working, k));
    this.knotLabels.forEach((label, i) => setText(label, this.knot(i, CHARACTERS.knot)));
    working.columns.forEach((column, order) =>
      column.forEach(({ text, value, exact, isDerivative }, i) => {
        const cell = this.cells[order]?.[i] as HTMLElement;
        setText(cell, fractionOrDecimal(exact, text, characters));
        setAttribute(cell, "data-difference", value);
        setAttribute(cell, "data-exact", exact);
        setAttribute(cell, "title", exact ?? value);
        setAttribute(cell, "data-derivative", isDerivative);
      }),
    );
    this.point(this.pointed);
  }

  /** The B-spline's knot `i`, from 0. */
  private knot(i: number, characters = CHARACTERS.working): string {
    const { text = "", value = 0 } = this.context.state.knots[this.j + i] ?? {};
    return text.length <= characters
      ? typeset(text)
      : shortened(String(Number(value.toPrecision(4))), characters + 3);
  }

  private build({ power, firstOrder, columns }: EntryWorking, k: number): void {
    const { state } = this.context;
    const { j } = this;
    /** Each number spans two rows of the grid, so that the next column can sit between two numbers. */
    const place = <T extends HTMLElement | SVGElement>(element: T, column: number, row: number): T => {
      element.style.gridArea = `${row + 2} / ${column + 1} / span 2`;
      return element;
    };
    const isWhole = firstOrder === 0;
    this.pointed = undefined;
    this.knotLabels = isWhole ? columns.map(() => h("span")) : [];
    const rowNames = columns.map((_, i) => {
      const rest = isWhole ? [this.knotLabels[i]] : ["…", ...indexed("t", state, j + i + firstOrder)];
      return place(
        h("span", { class: "row-name" }, h("span", {}, ...indexed("t", state, j + i)), ...rest),
        0,
        2 * i,
      );
    });
    this.cells = columns.map((column, order) =>
      column.map((_, i) => {
        const isEntry = order === columns.length - 1;
        const cell = h("span", { class: "difference", tabindex: isEntry ? 0 : -1, "data-tip": isEntry });
        return place(cell, 2 * order + 1, 2 * i + order);
      }),
    );
    const joint = (order: number, i: number): SVGElement => {
      const frame = { viewBox: "0 0 2 4", preserveAspectRatio: "none", "aria-hidden": "true" };
      return place(svg("svg", frame, svg("path", { d: "M0 .4 2 2 0 3.6" })), 2 * order, 2 * i + order);
    };
    const joints = columns.flatMap((column, order) =>
      order === 0 ? [] : column.map((_, i) => joint(order, i)),
    );
    const heading = (column: number, content: Node | string): HTMLElement => {
      const element = h("span", { class: "heading" }, content);
      element.style.gridArea = `1 / ${column + 1}`;
      return element;
    };
    const orderName = (order: number): Node | string =>
      order === 0 ? math(`t^{${power}}`) : `order ${order}`;
    const headings = columns.map((_, i) => heading(2 * i + 1, orderName(firstOrder + i)));
    this.room.replaceChildren(heading(0, "knots"), ...headings, ...rowNames, ...joints, ...this.cells.flat());
    setProperty(this.room, "--steps", columns.length - 1);
    markSpline(this.element, j);
    const what = isWhole ? "divided differences" : "the last differences";
    this.title.replaceChildren(
      ...prose(`Row ${k}, column $B_{${shownIndex(state, j)}}$: ${what} of $t^{${power}}$`),
    );
  }

  private placeOf(target: EventTarget | null): Pair | undefined {
    const column = this.cells.findIndex((cells) => cells.includes(target as HTMLElement));
    return column < 0 ? undefined : [column, this.cells[column]?.indexOf(target as HTMLElement) ?? 0];
  }

  /** Shows how this number is found, and lights what it is found from. */
  private point(place: Pair | undefined): void {
    if (!this.working) return;
    this.pointed = place;
    const [column, i] = place ?? [this.cells.length - 1, 0];
    const order = this.working.firstOrder + column;
    const isQuotient = !this.working.columns[column]?.[i]?.isDerivative;
    this.cells.forEach((cells, c) =>
      cells.forEach((cell, row) => {
        const isSource = isQuotient && c === column - 1 && (row === i || row === i + 1);
        setAttribute(cell, "data-lit", isSource || (c === column && row === i));
      }),
    );
    this.knotLabels.forEach((label, row) => setAttribute(label, "data-lit", row === i || row === i + order));
    setText(this.workingLine, this.describe(this.working, column, i));
  }

  private describe({ columns, firstOrder, power }: EntryWorking, column: number, i: number): string {
    const number = (c: number, row: number): string => {
      const { exact, text = "" } = columns[c]?.[row] ?? {};
      return fractionOrDecimal(exact, text, CHARACTERS.working);
    };
    const order = firstOrder + column;
    const result = number(column, i);
    const [first, last] = [this.knot(i), this.knot(i + order)];
    if (order === 0) return `The knot ${first}, to the power ${power}, is ${result}.`;
    if (columns[column]?.[i]?.isDerivative) {
      const rule = order === 1 ? "the slope there" : `derivative ${order} there, over ${order}!`;
      return `The knots coincide at ${first}, so take ${rule}: ${result}.`;
    }
    if (column === 0) return `The ${firstOrder} columns before this one do not fit.`;
    const rise = `${number(column - 1, i + 1)} − ${bracketed(number(column - 1, i))}`;
    return `Rise over run: (${rise}) ÷ (${last} − ${bracketed(first)}) = ${result}`;
  }

  private onKey(event: KeyboardEvent): void {
    const place = this.placeOf(event.target);
    const step = ARROWS[event.key];
    if (!place || !step) return;
    event.preventDefault();
    const cells = this.cells[clamp(place[0] + step[0], 0, this.cells.length - 1)] ?? [];
    cells[clamp(place[1] + step[1], 0, cells.length - 1)]?.focus();
  }
}
