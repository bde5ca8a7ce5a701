// What the parts of the system are called, and what its rows ask for.
import type { Snapshot } from "../../../../pkg/siac_lab.js";
import { h, typeset } from "../../dom/elements.js";

/** A B-spline's or a knot's index as it is shown. The paper counts both from -d. */
export function shownIndex({ settings, degree }: Snapshot, index: number): string {
  return typeset(String(settings.paperIndices ? index - degree : index));
}

/** A letter with that index, such as B_2. */
export function indexed(letter: string, state: Snapshot, index: number): HTMLElement[] {
  return [h("i", {}, letter), h("sub", {}, shownIndex(state, index))];
}

/** The right-hand side's name, as a formula. */
export function sideName({ averages, derivative, target }: Snapshot): string {
  return averages > 0 ? "b" : `${derivative > 0 ? target : ""} e_{${derivative + 1}}`;
}

export function powerOfX(k: number): string {
  return k === 0 ? "1" : k === 1 ? "x" : `x^{${k}}`;
}

/** What row `k` asks of the kernel, in a word or two. */
export function demandOf(k: number, derivative: number): string {
  if (derivative === 0) return ["area 1", "centred", "no spread", "no skew"][k] ?? `keeps $x^{${k}}$`;
  if (k < derivative) return k === 0 ? "area 0" : `ignores $${powerOfX(k)}$`;
  return k === 1 ? "slope 1" : `exact on $x^{${k}}$`;
}
