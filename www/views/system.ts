// The system M_0 c = e_1, as tables of decimals or exact fractions.
import type { Context, Part } from "../context.js";
import { h, setAttribute, setText, show, typeset, whenChanged } from "../ui/dom.js";
import { fraction, math, prose } from "../ui/math.js";
import { button, copy, toggle } from "../ui/widgets.js";
import { exactStatus } from "./exact-status.js";

const COLOURS = 6;

/** A fraction cut down to about `room` characters. The whole one is what gets copied. */
function shortened(text: string, room: number): string {
  if (text.length <= room) return typeset(text);
  const parts = text.split("/");
  const each = Math.floor(room / parts.length) - 1;
  return typeset(
    parts
      .map((part) => (part.length > each + 1 ? `${part.slice(0, each - 2)}…${part.slice(-2)}` : part))
      .join("/"),
  );
}

/** Marks an element as belonging to a B-spline, whose colour it then takes. */
function ofSpline<T extends HTMLElement>(element: T, index: number): T {
  element.dataset.spline = String(index);
  element.style.setProperty("--colour", `var(--spline-${index % COLOURS})`);
  return element;
}

function scroller(label: string, table: HTMLElement): HTMLElement {
  return h("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": label }, table);
}

/** Returns an update that scrolls to the B-splines of a knot when it is picked up. */
function followDrag(context: Context, box: HTMLElement, items: () => HTMLElement[]): () => void {
  let wasDragging = false;
  return () => {
    const { dragging } = context.state;
    const touched =
      dragging && !wasDragging
        ? items().filter((item) => context.lit.includes(Number(item.dataset.spline)))
        : [];
    wasDragging = dragging;
    const [middle, outer] = [
      touched[touched.length >> 1]?.getBoundingClientRect(),
      touched.length > 0 && box.getBoundingClientRect(),
    ];
    if (!middle || !outer) return;
    const beyond = (low: number, high: number, from: number, to: number): number =>
      low < from || high > to ? (low + high - from - to) / 2 : 0;
    box.scrollBy(
      beyond(middle.left, middle.right, outer.left, outer.right),
      beyond(middle.top, middle.bottom, outer.top, outer.bottom),
    );
  };
}

function copyButton(context: Context, what: string, text: () => string): HTMLElement {
  const element = button(
    "Copy",
    () => copy(text(), element, (error) => context.complain(error)),
    `Copy ${what} with every digit`,
  );
  element.classList.add("quiet");
  element.setAttribute("aria-label", `Copy ${what}`);
  return element;
}

/** A press on a cell copies its whole value, and so does copying a selection of cells. */
function copyCells(
  context: Context,
  table: HTMLElement,
  cells: () => HTMLElement[],
  whole: () => string[],
): void {
  table.addEventListener("click", ({ target }) => {
    const text = whole()[cells().indexOf(target as HTMLElement)];
    if (text !== undefined && (getSelection()?.isCollapsed ?? true))
      copy(text, target as HTMLElement, (error) => context.complain(error));
  });
  table.addEventListener("copy", (event) => {
    const [values, rows] = [whole(), new Map<Element | null, string[]>()];
    cells().forEach((cell, i) => {
      if (getSelection()?.containsNode(cell, true))
        rows.set(cell.parentElement, [...(rows.get(cell.parentElement) ?? []), values[i] ?? ""]);
    });
    if (rows.size === 0) return;
    event.clipboardData?.setData("text/plain", [...rows.values()].map((row) => row.join("\t")).join("\n"));
    event.preventDefault();
  });
}

function matrixTable(context: Context): Part {
  const table = h("table", { class: "matrix", "aria-label": "The matrix M 0" });
  const rebuild = whenChanged();
  let cells: HTMLElement[] = [];
  let headings: HTMLElement[] = [];
  let [longest, shownWidth] = [0, 0];
  let [shownTexts, shownShades, shownKey]: [string[], number[], unknown[]] = [[], [], []];
  const whole = (): string[] => context.exact.report?.matrix ?? context.explorer.matrixInFull();
  copyCells(context, table, () => cells, whole);

  const fillCells = (): void => {
    const { coefficients, knots, degree } = context.state;
    const indices = coefficients.map(({ index }) => index);
    rebuild(indices, () => {
      headings = indices.map((j) =>
        ofSpline(
          h("th", { scope: "col" }, math(`B_{${j}}`), h("span", { class: "unseen" }, `column ${j}`)),
          j,
        ),
      );
      const rows = indices.map(() => indices.map((j) => ofSpline(h("td"), j)));
      [cells, shownTexts, shownShades] = [rows.flat(), [], []];
      const body = rows.map((row, k) => h("tr", {}, h("th", { scope: "row" }, String(k)), ...row));
      table.style.setProperty("--columns", String(indices.length));
      table.replaceChildren(
        h("thead", {}, h("tr", {}, h("th", { scope: "col" }, h("i", {}, "k")), ...headings)),
        h("tbody", {}, ...body),
      );
    });
    headings.forEach((heading, i) =>
      setAttribute(heading, "data-lit", context.lit.includes(indices[i] ?? -1)),
    );
    // One column can be outlined cheaply. The many around a knot show by their headings.
    const lit = context.lit.length === 1 ? indices.indexOf(context.lit[0] ?? -1) : -1;
    if (table.dataset.column !== String(lit)) {
      table.dataset.column = String(lit);
      cells.forEach((cell, i) => setAttribute(cell, "data-lit", i % indices.length === lit));
    }

    const exact = context.exact.report?.matrix;
    const key = [`${degree} ${indices.join()} ${knots.map((knot) => knot.text).join()}`, exact];
    if (key.every((part, i) => part === shownKey[i])) return;
    shownKey = key;
    const rounded = JSON.parse(context.explorer.matrixCells()) as { texts: string[]; shades: number[] };
    const texts = exact?.map((text) => shortened(text, 13)) ?? rounded.texts;
    cells.forEach((cell, i) => {
      if (texts[i] !== shownTexts[i]) setText(cell, texts[i] ?? "");
      if (rounded.shades[i] !== shownShades[i]) cell.className = `shade-${rounded.shades[i] ?? 0}`;
    });
    [shownTexts, shownShades] = [texts, rounded.shades];
    longest = texts.reduce((most, text) => Math.max(most, text.length), 6);
  };
  const box = scroller("The matrix M 0", table);
  const follow = followDrag(context, box, () => headings);
  const update = (): void => {
    fillCells();
    follow();
    // Under the hand, columns may widen but never narrow, so that they do not jitter.
    const width = context.state.dragging ? Math.max(longest, shownWidth) : longest;
    if (width !== shownWidth) table.style.setProperty("--characters", String((shownWidth = width)));
  };
  const rows = (): string => {
    const [entries, size] = [whole(), headings.length];
    return headings.map((_, k) => entries.slice(k * size, (k + 1) * size).join("\t")).join("\n");
  };
  const head = h("div", { class: "subhead" }, math("M_0"), copyButton(context, "the matrix", rows));
  return { element: h("div", { class: "matrix-box" }, head, box), update };
}

function coefficientTable(context: Context): Part {
  const table = h("table", { class: "coefficients", "aria-label": "The coefficients c" });
  const factor = h("span", { class: "factor" });
  const held = h("span", { class: "held", hidden: true }, "held");
  const [rebuild, refactor] = [whenChanged(), whenChanged()];
  let cells: HTMLElement[] = [];
  const whole = (): string[] =>
    context.exact.report?.coefficients ?? context.state.coefficients.map(({ value }) => value);
  copyCells(context, table, () => cells, whole);

  const update = (): void => {
    const { coefficients } = context.state;
    rebuild(
      coefficients.map(({ index }) => index),
      () => {
        cells = coefficients.map(({ index }) => ofSpline(h("td"), index));
        const name = (index: number): HTMLElement =>
          h(
            "th",
            { scope: "row" },
            math(`c_{${index}}`),
            h("span", { class: "unseen" }, `coefficient ${index}`),
          );
        table.replaceChildren(
          h(
            "tbody",
            {},
            ...coefficients.map(({ index }, i) => ofSpline(h("tr", {}, name(index), cells[i]), index)),
          ),
        );
      },
    );
    const { coefficients: exact, common } = context.exact.report ?? {};
    refactor(common?.denominator ?? null, () =>
      factor.replaceChildren(...(common ? [fraction("1", common.denominator), " ×"] : [])),
    );
    show(held, context.state.held);
    coefficients.forEach(({ index, value, text }, i) => {
      const [cell, whole] = [cells[i] as HTMLElement, exact?.[i]];
      setText(cell, whole === undefined ? text : shortened(common?.numerators[i] ?? whole, 19));
      setAttribute(cell, "data-coefficient", value);
      setAttribute(cell, "data-exact", whole);
      setAttribute(cell, "title", shortened(whole ?? value, 200));
      setAttribute(cell.parentElement as Element, "data-lit", context.lit.includes(index));
    });
    follow();
  };
  const head = h(
    "div",
    { class: "subhead" },
    math("c"),
    held,
    copyButton(context, "the coefficients", () => whole().join("\n")),
  );
  const body = scroller("The coefficients c", table);
  body.prepend(factor);
  const follow = followDrag(context, body, () => cells);
  return { element: h("div", { class: "coefficient-box" }, head, body), update };
}

export function systemPanel(context: Context): Part {
  const matrix = context.has("matrix") ? matrixTable(context) : undefined;
  const coefficients = context.has("coefficients") ? coefficientTable(context) : undefined;
  const fractions = toggle("Fractions", "Show exact fractions", (on) => context.set("fractions", on));
  const sumToOne = toggle(
    "Sum to one",
    "Give c for B-splines that sum to one, rather than each having integral 1",
    (on) => context.set("sumToOne", on),
  );
  const [title, note, status] = [
    h("span", { class: "title" }),
    h("p", { class: "note" }),
    exactStatus(context),
  ];
  const [retitle, resize] = [whenChanged(), whenChanged()];
  const tables = h("div", { class: "tables" }, matrix?.element, coefficients?.element);
  tables.addEventListener("pointerover", ({ target }) => {
    const spline = (target as Element).closest<HTMLElement>("[data-spline]")?.dataset.spline;
    context.light(spline === undefined ? [] : [Number(spline)]);
  });
  tables.addEventListener("pointerleave", () => context.light([]));

  const update = (): void => {
    const { settings, derivative, target, held } = context.state;
    fractions.show(settings.fractions);
    sumToOne.show(settings.sumToOne);
    resize(context.state.coefficients.length, () =>
      tables.style.setProperty("--rows", String(context.state.coefficients.length)),
    );
    retitle([derivative, target, held, settings.sumToOne], () => {
      title.replaceChildren(
        ...prose(`The system $M_0 c = ${derivative > 0 ? target : ""} e_{${derivative + 1}}$`),
      );
      const scaling = settings.sumToOne
        ? "Shown for B-splines that sum to one: $c_j (d+1)/(t_{j+d+1} − t_j)$."
        : "Each $B_j$ has integral 1.";
      note.replaceChildren(
        ...prose(
          held
            ? `$c$ is held, so it no longer follows the knots. ${scaling}`
            : `${scaling} Press a number to copy it whole.`,
        ),
      );
    });
    // Scripts read `data-coefficient`, so c stays right even while the Filter view hides it.
    coefficients?.update();
    if (context.view !== "filter") matrix?.update();
    status.update();
    const showsStatus = settings.fractions && !context.exact.report;
    show(status.element, showsStatus);
    show(note, !showsStatus);
  };
  const caption = h(
    "div",
    { class: "caption" },
    title,
    h("span", { class: "tools" }, fractions.element, sumToOne.element),
  );
  return { element: h("div", { class: "system" }, caption, tables, note, status.element), update };
}
