// A few coefficients in one line, for narrow screens, where their table is out of sight.
import { constants } from "../../../lib/constants.js";
import type { Component, Context } from "../../context/context.js";
import { h, setProperty, setText, show } from "../../dom/elements.js";
import { clamp } from "../../dom/geometry.js";
import { math } from "../../dom/math.js";

const STRIP_LENGTH = 5;

/** Shows the coefficients around the highlighted B-splines, or else the middle coefficients. */
export function coefficientStrip(context: Context): Component {
  const slots = Array.from({ length: STRIP_LENGTH }, () => h("span"));
  const element = h("p", { class: "strip", "aria-hidden": "true" }, math("c"), ...slots);
  const update = (): void => {
    const { coefficients } = context.state;
    const touched = coefficients.findIndex(
      ({ index }) => index === context.highlighted[context.highlighted.length >> 1],
    );
    const middle = touched < 0 ? coefficients.length >> 1 : touched;
    const first = clamp(middle - (STRIP_LENGTH >> 1), 0, Math.max(0, coefficients.length - STRIP_LENGTH));
    slots.forEach((slot, i) => {
      const coefficient = coefficients[first + i];
      show(slot, coefficient !== undefined);
      setText(slot, coefficient?.short ?? "");
      setProperty(slot, "--colour", `var(--spline-${(coefficient?.index ?? 0) % constants().splineColours})`);
    });
  };
  return { element, update };
}
