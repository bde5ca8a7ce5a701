// A kernel's coefficients, matrix, values and order, and the search for better knots.
import * as wasm from "../../pkg/siac_lab.js";
import { checkArray, checkKeys, checkWhole, numberOrNone, toDoubles, wholeOrNone } from "./arguments.js";
import { toSpec, useAndFree } from "./convert.js";
import { withModule } from "./recovery.js";
import type { Spec } from "./types.js";

export interface TuneOptions {
  /** The data's degree. */
  degree: number;
  /** Cells per wavelength. 20 by default. */
  cells?: number | undefined;
  /** The upper limit on the noise gain, which is the integral of `K^2`. */
  maxGain?: number | undefined;
  /** The upper limit on the width of the support, in cells. */
  maxWidth?: number | undefined;
  /** The support starts at `-wall` or later. */
  wall?: number | undefined;
}

function toRows<T>(entries: T[]): T[][] {
  const size = Math.sqrt(entries.length);
  return Array.from({ length: size }, (_, k) => entries.slice(k * size, (k + 1) * size));
}

/** The coefficients `c`, right to the last digit: one for each B-spline that is kept. */
export function coefficients(spec: Spec): Float64Array {
  return withModule(() => useAndFree(toSpec(spec), (kernel) => kernel.coefficients()));
}

/** The coefficients in lowest terms, such as `"37/1920"` or `"1"`. */
export function exactCoefficients(spec: Spec): string[] {
  return withModule(() => useAndFree(toSpec(spec), (kernel) => kernel.exactCoefficients()));
}

/** `M_0` by rows. */
export function matrix(spec: Spec): number[][] {
  return withModule(() => toRows([...useAndFree(toSpec(spec), (kernel) => kernel.matrix())]));
}

/** `M_0` by rows, in lowest terms. */
export function exactMatrix(spec: Spec): string[][] {
  return withModule(() => toRows(useAndFree(toSpec(spec), (kernel) => kernel.exactMatrix())));
}

/** `K(x)` at each `x`: continuous from the right, and zero outside the support. */
export function evaluate(spec: Spec, xs: ArrayLike<number>): Float64Array {
  return withModule(() => {
    wasm.checkSize("values", checkArray("xs", xs).length);
    return useAndFree(toSpec(spec), (kernel) => kernel.evaluate(toDoubles("xs", xs)));
  });
}

/** The order of the filtered error on a uniform mesh, for data of degree `p`. It is decided exactly. */
export function predictedOrder(spec: Spec, p: number): number {
  return withModule(() => useAndFree(toSpec(spec), (kernel) => kernel.predictedOrder(checkWhole("p", p))));
}

/** The same kernel on knots that leave less error, within the limits. It takes a second or two. */
export function tune(spec: Spec, options: TuneOptions): Spec {
  return withModule(() => {
    checkKeys("The options of tune", options, ["degree", "cells", "maxGain", "maxWidth", "wall"]);
    const goal = {
      degree: checkWhole("The data's degree", options.degree),
      cells: wholeOrNone("cells", options.cells),
      maxGain: numberOrNone("maxGain", options.maxGain),
      maxWidth: numberOrNone("maxWidth", options.maxWidth),
      wall: numberOrNone("wall", options.wall),
    };
    const knots = useAndFree(toSpec(spec), (kernel) => kernel.tune(goal));
    return { ...spec, knots: Array.from(knots ?? spec.knots) };
  });
}
