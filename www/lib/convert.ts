// Callers' values, checked and put as WebAssembly takes them. No public type may refer to this file.
import * as wasm from "../../pkg/siac_lab.js";
import {
  checkObject,
  checkSpecKeys,
  doubles,
  freeing,
  indices,
  list,
  oneOf,
  refuse,
  whole,
  wholeOrNone,
} from "./arguments.js";
import { constants } from "./constants.js";
import { invalid } from "./errors.js";
import { loadedModule } from "./load.js";
import type { Field2D, Grid, Mesh, Spec } from "./types.js";

/** A list of knots or indices. One that is past every limit is cut short here, and refused later. */
function start(name: string, value: unknown): unknown[] {
  const items = list(name, value);
  return Array.from({ length: Math.min(items.length, constants().maxKnots + 1) }, (_, i) => items[i]);
}

export function toSpec(spec: Spec): wasm.Spec {
  loadedModule();
  checkSpecKeys("The spec", spec);
  const knots = start("knots", spec.knots).map((knot, i) =>
    typeof knot === "string" || typeof knot === "number"
      ? String(knot)
      : refuse(`Knot t_${i}`, "a number or a string", knot, { knot: i }),
  );
  const omit = start("omit", spec.omit ?? []).map((index, i) => whole(`omit[${i}]`, index));
  return new wasm.Spec(
    whole("degree", spec.degree),
    knots,
    omit,
    whole("derivative", spec.derivative ?? 0),
    whole("averages", spec.averages ?? 0),
  );
}

export const toKernel = (kernel: Spec | "edges" | undefined): wasm.Spec | undefined =>
  kernel === undefined || kernel === "edges" ? undefined : toSpec(kernel);

/** Nothing, unless the kernel is `"edges"`. */
export function toEdges(
  options: { kernel?: unknown; count?: unknown; blend?: unknown },
  derivative: unknown,
): wasm.EdgesChoice | undefined {
  const { kernel, count, blend } = options;
  if (typeof kernel !== "string") {
    const stray = (["count", "blend"] as const).find((key) => options[key] !== undefined);
    if (stray) throw invalid(`${stray} goes only with kernel: "edges".`);
    return undefined;
  }
  oneOf("A kernel's name", kernel, ["edges"]);
  return {
    count: wholeOrNone("count", count),
    blend: wholeOrNone("blend", blend),
    derivative: whole("derivative", derivative),
  };
}

export function toPoints(
  caller: string,
  { at, nodes }: { at?: unknown; nodes?: unknown },
): Float64Array | undefined {
  if (at !== undefined && nodes !== undefined)
    throw invalid(`${caller} needs either at or nodes, and not both.`);
  const [name, given] = nodes === undefined ? ["at", at] : ["nodes", nodes];
  if (given === undefined) return undefined;
  wasm.checkSize("values", list(name, given).length);
  return doubles(name, given);
}

/** Numbers that come as `x` and `y` in turn. */
export function toPairs(name: string, value: unknown): Float64Array {
  const { length } = list(name, value);
  wasm.checkSize("values", length);
  if (length % 2 === 1) throw invalid(`${name} holds x and y in turn, so it cannot have ${length} numbers.`);
  return doubles(name, value);
}

export function toField2D(field: Field2D): wasm.Field2D {
  loadedModule();
  checkObject("The field", field);
  const degree = whole("The field's degree", field.degree);
  const modes = (cells: number): Float64Array => {
    wasm.checkSize("cells", cells);
    wasm.checkSize("values", list("modes", field.modes).length);
    return doubles("modes", field.modes);
  };
  if ("cells" in field) {
    const { length } = list("cells", field.cells);
    if (length % 4 > 0) throw invalid(`cells holds four indices for each cell, so it cannot have ${length}.`);
    const own = modes(length / 4);
    return wasm.Field2D.mesh(degree, toPairs("points", field.points), indices(field.cells, 4), own);
  }
  const own = modes((list("xEdges", field.xEdges).length - 1) * (list("yEdges", field.yEdges).length - 1));
  return wasm.Field2D.grid(degree, doubles("xEdges", field.xEdges), doubles("yEdges", field.yEdges), own);
}

/** Takes the field out of WebAssembly's memory. */
export function fromField2D(field: wasm.Field2D): Grid<Float64Array> | Mesh<Float64Array, Uint32Array> {
  return freeing(field, () => {
    const [degree, xEdges, yEdges, modes] = [field.degree(), field.edges(0), field.edges(1), field.modes()];
    if (xEdges && yEdges) return { degree, xEdges, yEdges, modes };
    const points = field.corners();
    const repeats = (i: number): boolean =>
      i % 4 === 3 && points[2 * i] === points[2 * i - 2] && points[2 * i + 1] === points[2 * i - 1];
    return {
      degree,
      points,
      cells: new Uint32Array(points.length / 2).map((_, i) => (repeats(i) ? i - 1 : i)),
      modes,
    };
  });
}
