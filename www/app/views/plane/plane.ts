// The 2D view: the heat maps, the cut through them, and the convergence.
import type { Context, Part } from "../../context/context.js";
import { h, show } from "../../dom/elements.js";
import type { FilterData } from "../../panels/data/data.js";
import { Plot } from "../../plot/plot.js";
import { toggle } from "../../widgets/inputs.js";
import { Maps } from "./maps.js";

export function planeView(context: Context, data: FilterData): Part {
  const maps = new Maps(context);
  const values = toggle("Values", "Shows the values in place of the errors", (on) =>
    context.set("cutValues", on),
  );
  const cut = new Plot(context, "cut", "Cut", values.element);
  const convergence = new Plot(context, "convergence", "$L^2$ error");
  const update = (): void => {
    const { painter, state, study } = context;
    const isOwn = data.own.isShown;
    values.show(state.settings.cutValues);
    [values, convergence].forEach(({ element }) => show(element, !isOwn));
    show(cut.element, painter.problem === "");
    // The plots first: drawing their text would force a restyle of whatever the maps have changed.
    cut.update(painter.version);
    if (!isOwn) convergence.update([study.rows, state.order]);
    if (!context.focus.hides("maps")) maps.update();
    painter.refresh({ link: state.link, own: data.own.plane, size: maps.size });
    maps.showProgress();
  };
  return {
    element: h("div", { class: "plots plane" }, maps.element, cut.element, convergence.element),
    update,
  };
}
