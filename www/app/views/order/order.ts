// The Order view, which shows what limits the order of accuracy.
import type { Bottleneck } from "../../../../pkg/siac_lab.js";
import { type Component, type Context, predictionOf } from "../../context/context.js";
import { h, setAttribute, setText, typeset, whenChanged } from "../../dom/elements.js";
import { prose } from "../../dom/math.js";
import { Plot } from "../../plot/plot.js";
import { caption, rowHeader } from "../../widgets/containers.js";
import { enlargeButton } from "../../widgets/enlarge-button.js";

const CAUSES: [Bottleneck, name: string, meaning: string][] = [
  ["data", "The data", "its smooth error has order $2p+1$."],
  ["ripple", "The ripple", "the data wiggles in each cell. Only flat sums cancel that."],
  ["reproduction", "Reproduction", "the first degree that the kernel gets wrong."],
];

export function orderView(context: Context): Component {
  const copies = new Plot(context, "copies", "Copies a cell apart");
  const ripple = new Plot(context, "ripple", "");
  const bounds = CAUSES.map(() => h("td"));
  const rows = CAUSES.map(([, name, meaning], i) =>
    h("tr", {}, bounds[i], rowHeader(h("b", {}, name), ": ", h("span", {}, ...prose(meaning)))),
  );
  const advice = h("p", { class: "note" });
  const title = h("span", { class: "title" }, "The order is the least of three");
  const head = caption(title, enlargeButton(context, "causes", "the limits"));
  const causes = h("div", { class: "causes" }, head, h("table", {}, h("tbody", {}, ...rows)), advice);
  context.focusMode.register("causes", causes);
  const readvise = whenChanged();
  const update = (): void => {
    const prediction = predictionOf(context.state);
    const { averages, p, settings } = context.state;
    CAUSES.forEach(([limit], i) => {
      const isLimit = prediction?.limit === limit;
      const atLeast = isLimit || limit === "data" ? "" : "≥ ";
      setText(bounds[i] as Element, prediction ? typeset(`${atLeast}${prediction[limit]}`) : "…");
      setAttribute(rows[i] as Element, "data-lit", isLimit);
    });
    const k = prediction?.limit === "ripple" ? prediction.zeros : 0;
    ripple.retitle(k === 0 ? "The sum's ripple, magnified" : `Ripple of $∑ (x−j)^{${k}} K(x−j)$`);
    const words =
      settings.preset === "edges"
        ? "On the edges the kernel is new at every point and sees only cell means, so no ripple gets through."
        : prediction?.limit === "ripple" && averages < p
          ? "Keep the order flattens the sums, wherever the knots are."
          : "At order $k$, halving the cells divides the error by $2^k$.";
    readvise(words, () => advice.replaceChildren(...prose(words)));
    for (const plot of [copies, ripple]) plot.update([k, p]);
  };
  return { element: h("div", { class: "plots three" }, copies.element, ripple.element, causes), update };
}
