// The 2D view: the heat maps, the cut through them, and the convergence.
import type { Context, Part } from "../context.js";
import { Maps } from "../maps/maps.js";
import { h, show } from "../ui/dom.js";
import { Plot } from "../ui/plot.js";
import { toggle } from "../ui/widgets.js";
import type { FilterData } from "./filter-data.js";

/** In pixels along a map's longer side: as usual, and with the room of the whole window. */
const SIZES = [240, 480] as const;

export function pictureSize({ focus }: Context): number {
  return SIZES[focus.enlarged === "maps" ? 1 : 0];
}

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
    if (!context.focus.hides("maps")) maps.update();
    values.show(state.settings.cutValues);
    [values, convergence].forEach(({ element }) => show(element, !isOwn));
    show(cut.element, painter.problem === "");
    cut.update(painter.version);
    if (!isOwn) convergence.update([study.rows, state.order]);
  };
  return {
    element: h("div", { class: "plots plane" }, maps.element, cut.element, convergence.element),
    update,
  };
}
