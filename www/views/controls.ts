// The row of controls that chooses the kernel.
import type { Explorer, Preset } from "../../pkg/siac_lab.js";
import { constants } from "../constants.js";
import type { Context, Part } from "../context.js";
import { h, message, setAttribute, show, whenChanged } from "../ui/dom.js";
import { prose } from "../ui/math.js";
import {
  type Widget,
  button,
  choicesOf,
  menu,
  options,
  select,
  slider,
  stepper,
  toggle,
  typedNumber,
} from "../ui/widgets.js";
import { tuneMenu } from "./tune-menu.js";

const WALL_FAMILIES = { rs: "RS", srv: "SRV", rlkv: "RLKV", np0: "NP0" };
const SHAPES: Record<Exclude<Preset, keyof typeof WALL_FAMILIES>, string> = {
  symmetric: "Symmetric (uniform)",
  onesided: "One-sided",
  graded: "Graded",
  clamped: "Clamped ends",
  random: "Random",
  compact: "Compact",
  edges: "On the mesh's edges",
};

/** The derivative and the omitted B-splines, which few need at first. */
function moreMenu(context: Context): Part {
  const beside = message();
  const derivative = stepper("Derivative", 0, constants().maxSplines - 1, (text) =>
    context.act((explorer) => explorer.setDerivative(typedNumber("The derivative", text, true)), beside),
  );
  const averages = stepper("Averages", 0, constants().maxDegree, (text) =>
    context.act(
      (explorer) => explorer.setAverages(typedNumber("The number of averages", text, true)),
      beside,
    ),
  );
  const chips = h("div", { class: "chips", role: "group", "aria-label": "B-splines to omit" });
  const rebuild = whenChanged();
  let toggles: Widget<boolean>[] = [];
  const omit = (index: number, isOmitted: boolean): void => {
    const others = context.state.omit.filter((other) => other !== index);
    context.act((explorer) => explorer.setOmitted(isOmitted ? [...others, index] : others), beside);
  };
  const more = menu(
    "More",
    context,
    () => context.redraw(),
    h("div", { class: "group" }, derivative.element, averages.element),
    h("p", { class: "label" }, ...prose("Omit the B-splines $B_j$ with $j$ =")),
    chips,
    beside.element,
  );
  const update = (): void => {
    const { state } = context;
    setAttribute(more.element, "data-in-use", state.derivative > 0 || state.omit.length > 0);
    if (!more.isOpen()) return;
    derivative.show(state.derivative);
    averages.show(state.averages);
    rebuild(state.count, () => {
      toggles = Array.from({ length: state.count }, (_, j) =>
        toggle(String(j), `Omit B-spline ${j}`, (on) => omit(j, on)),
      );
      chips.replaceChildren(...toggles.map((chip) => chip.element));
    });
    toggles.forEach((chip, j) => chip.show(state.omit.includes(j)));
  };
  return { element: more.element, update };
}

export function controls(context: Context): Part {
  const beside = message();
  const act = (change: (explorer: Explorer) => void): boolean => context.act(change, beside);
  const own = h("option", { value: "", disabled: true }, "Your own knots");
  const family = select<Preset | "">(
    "Family",
    choicesOf(SHAPES),
    (preset) => preset && context.set("preset", preset, false, beside),
  );
  family.input.append(h("optgroup", { label: "At a wall" }, ...options(choicesOf(WALL_FAMILIES))), own);
  const degree = stepper("Degree", 0, constants().maxDegree, (text) =>
    act((explorer) => explorer.setDegree(typedNumber("The degree", text, true))),
  );
  const count = stepper("B-splines", 1, constants().maxSplines, (text) =>
    act((explorer) => explorer.setCount(typedNumber("The number of B-splines", text, true))),
  );
  const wall = slider(
    "Wall distance",
    0.05,
    (distance) => context.set("wall", distance, true, beside),
    () => context.release(),
  );
  const squeeze = slider(
    "Squeeze",
    0.05,
    (value) => context.set("squeeze", value, true, beside),
    () => context.release(),
  );
  [squeeze.input.min, squeeze.input.max] = constants().squeezes.map(String) as [string, string];
  const keep = toggle(
    "Keep the order",
    "Average the kernel over cells, so that any knots keep order 2p+1",
    (on) => {
      let notice: string | undefined;
      act((explorer) => (notice = explorer.keepOrder(on)));
      if (notice) context.complain(notice, beside);
    },
  );
  const tuning = tuneMenu(context);
  const shuffle = button("Shuffle", () => context.set("preset", "random"), "Draw other random knots");
  const hold = toggle(["Hold ", h("i", {}, "c")], "Freeze the coefficients while the knots move", (on) =>
    act((explorer) => explorer.hold(on)),
  );
  const mirror = toggle("Mirror", "Move each knot's mirror image with it", (on) => context.set("mirror", on));
  const pin = toggle("Pin", "Keep this kernel in every plot, to compare with", (on) =>
    act((explorer) => explorer.pin(on)),
  );
  const reset = button("Reset", () => act((explorer) => explorer.reset()), "Put the knots back");
  const more = moreMenu(context);

  const update = (): void => {
    const { state } = context;
    family.show(state.untouched ? state.settings.preset : "");
    show(own, !state.untouched);
    degree.show(state.dataDegree);
    count.show(state.count);
    // A wall family fixes the number of B-splines.
    show(count.element, !state.wall);
    show(wall.element, state.wall !== undefined);
    show(shuffle, state.settings.preset === "random");
    if (state.wall) {
      setAttribute(wall.input, "max", state.wall.most);
      wall.show(state.wall.distance);
    }
    show(squeeze.element, state.settings.preset === "compact");
    squeeze.show(state.settings.squeeze);
    keep.show(state.averages > 0);
    tuning.update();
    hold.show(state.held);
    mirror.show(state.settings.mirror);
    pin.show(state.pinned);
    more.update();
  };
  const choose = h(
    "div",
    { class: "group" },
    family.element,
    shuffle,
    degree.element,
    count.element,
    wall.element,
    squeeze.element,
  );
  const edit = h(
    "div",
    { class: "group buttons" },
    keep.element,
    tuning.element,
    hold.element,
    mirror.element,
    pin.element,
    reset,
    more.element,
  );
  return { element: h("div", { class: "controls" }, choose, edit, beside.element), update };
}
