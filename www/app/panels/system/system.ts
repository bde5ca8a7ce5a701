// The system M_0 c = e_1, with the switches for how it is shown.
import type { Component, Context } from "../../context/context.js";
import { h, isTag, setAttribute, setProperty, show, whenChanged } from "../../dom/elements.js";
import { prose } from "../../dom/math.js";
import { caption } from "../../widgets/containers.js";
import { enlargeButton } from "../../widgets/enlarge-button.js";
import { exactStatus } from "../../widgets/exact-status.js";
import { toggle } from "../../widgets/inputs.js";
import { sideSwitch } from "../side-switch.js";
import { coefficientTable } from "./coefficients.js";
import { MatrixTable } from "./matrix.js";
import { rightHandSideTable } from "./right-hand-side.js";

/** In a panel narrower than this many em, c shows fewer digits to leave room for M_0. */
const COMPACT_WIDTH = 33;

export function systemPanel(context: Context): Component {
  let isCompact = false;
  const matrix = context.has("matrix") ? new MatrixTable(context) : undefined;
  const coefficients = context.has("coefficients") ? coefficientTable(context, () => isCompact) : undefined;
  const rightHandSide = matrix && rightHandSideTable(context);
  const fractions = toggle("Fractions", "Show exact fractions", (on) => context.set("fractions", on));
  const title = h("span", { class: "title" });
  const note = h("p", { class: "note" });
  const status = exactStatus(context);
  const retitle = whenChanged();
  const parts = [matrix, coefficients, rightHandSide].map((table) => table?.element);
  const tables = h("div", { class: "tables" }, ...parts);
  tables.addEventListener("pointerover", ({ target }) => {
    if (isTag(target, "canvas")) return;
    const spline = (target as Element).closest<HTMLElement>("[data-spline]")?.dataset.spline;
    context.highlight(spline === undefined ? [] : [Number(spline)]);
  });
  tables.addEventListener("pointerleave", () => context.highlight([]));

  const update = (): void => {
    const { settings, derivative, target, held, averages } = context.state;
    setAttribute(element, "data-derivative", derivative);
    fractions.show(settings.fractions);
    setProperty(tables, "--rows", context.state.coefficients.length);
    retitle([averages, derivative, target, held, settings.sumToOne], () => {
      const wanted = averages > 0 ? "b" : `${derivative > 0 ? target : ""} e_{${derivative + 1}}`;
      title.replaceChildren(...prose(`The system $M_0 c = ${wanted}$`));
      const scaling = settings.sumToOne
        ? "Shown for B-splines that sum to one: $c_j (d+1)/(t_{j+d+1} − t_j)$."
        : `Each $B_j$ has integral 1${averages > 0 ? `, and $b$ undoes the ${averages} averages $A_{${averages}}$` : ""}.`;
      const text = held
        ? `$c$ is held, so it no longer follows the knots. ${scaling}`
        : `${scaling} Press a number to copy it whole.`;
      note.replaceChildren(...prose(text));
    });
    if (context.showsSystem)
      isCompact = Boolean(matrix) && context.sizeOf(tables).width < COMPACT_WIDTH * context.emOf(tables);
    setAttribute(tables, "data-compact", isCompact);
    // Scripts read `data-coefficient`, so c stays right even while the Filter view hides it.
    coefficients?.update();
    if (context.showsSystem) matrix?.update();
    if (matrix) setProperty(tables, "--row-height", matrix.row);
    rightHandSide?.update();
    status.update();
    const showsStatus = settings.fractions && !context.exact.report;
    show(status.element, showsStatus);
    show(note, !showsStatus);
  };
  const enlarge = enlargeButton(context, "system", "the system");
  const head = caption(title, fractions.element, sideSwitch(context, "data"), enlarge);
  const element = h("div", { class: "system" }, head, tables, note, status.element);
  return { element, update };
}
