// The Entry view: where one entry of M_0 comes from, as a divided difference and as an area.
import type { Component, Context } from "../../context/context.js";
import { h, setProperty, whenChanged } from "../../dom/elements.js";
import { clamp } from "../../dom/geometry.js";
import { peanoFigure } from "./peano.js";
import { Triangle } from "./triangle.js";

// Lengths are in em. They must match those in entry.css.
const KNOTS_WIDTH = 4.6;
const COLUMN = { minWidth: 3.7, joint: 1.1, perCharacter: 0.48 };
const ROW = { min: 1.2, heading: 1.5 };
const CHARACTERS = { min: 5, max: 16 };
/** More columns than this would be slow to follow a drag, and no easier to read. */
const MAX_COLUMNS = 10;

export function entryView(context: Context): Component {
  const triangle = new Triangle(context);
  const peano = peanoFigure(context);
  const whenEntryChanged = whenChanged();
  const update = (): void => {
    const { state, explorer } = context;
    const j = context.explainedSpline;
    if (!state.entry || j === undefined) return;
    const k = state.entry[0];
    setProperty(triangle.element, "--knots", state.degree + 2);
    const em = context.emOf(triangle.room);
    const { width, height } = context.sizeOf(triangle.room);
    const across = width / em - KNOTS_WIDTH;
    const fitting = Math.min(across / COLUMN.minWidth, (height / em - ROW.heading) / ROW.min, MAX_COLUMNS);
    const columns = clamp(Math.floor(fitting), 2, state.degree + 2);
    const room = (across / columns - COLUMN.joint) / COLUMN.perCharacter;
    const characters = clamp(Math.floor(room), CHARACTERS.min, CHARACTERS.max);
    const { fractions, paperIndices } = state.settings;
    whenEntryChanged([state.kernel, k, j, fractions, paperIndices, columns, characters], () => {
      const working = explorer.entryWorking(columns, characters);
      triangle.show(working, k, j, characters);
      peano.show(working, k, j);
    });
    peano.draw();
  };
  return { element: h("div", { class: "plots entry" }, triangle.element, peano.element), update };
}
