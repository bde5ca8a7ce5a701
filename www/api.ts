// The package's functions. Bad input throws an Error that names the cause and the place.
import * as wasm from "../pkg/siac_lab.js";
import {
  checkKeys,
  checkObject,
  checkSpecKeys,
  doubles,
  freeing,
  isFloat64Array,
  list,
  numberOrNone,
  oneOf,
  refuse,
  whole,
  wholeOrNone,
} from "./arguments.js";
import { constants } from "./constants.js";
import { invalid } from "./errors.js";
import { loadedModule } from "./wasm.js";

/** A kernel: B-splines of integral 1 on these knots, weighted so as to reproduce polynomials. */
export interface Spec {
  /** From 0 to 16. */
  degree: number;
  /** Non-decreasing. A decimal means what it reads as: `0.1` and `"0.1"` are both one tenth. */
  knots: ArrayLike<number | string>;
  /** B-splines to leave out, counted from 0. */
  omit?: ArrayLike<number> | undefined;
  /** The kernel gives this derivative of the data. 0 by default. */
  derivative?: number | undefined;
  /** How many times the sum is averaged over a cell. With `p` of them, any knots keep order `2p + 1`. */
  averages?: number | undefined;
}

export interface TuneOptions {
  /** The data's degree. */
  degree: number;
  /** Cells per wavelength. 20 by default. */
  cells?: number | undefined;
  /** The most for the integral of `K^2`. */
  maxGain?: number | undefined;
  /** The most for the width of the support, in cells. */
  maxWidth?: number | undefined;
  /** The support starts at `-wall` or later. */
  wall?: number | undefined;
}

/** A DG solution: per cell, `degree + 1` Legendre modes on [-1, 1] with `P_k(1) = 1`. */
export interface Field<Numbers extends ArrayLike<number> = ArrayLike<number>> {
  degree: number;
  edges: Numbers;
  modes: Numbers;
}

export type FilterOptions = (
  | { /** Positions in the domain. */ at: ArrayLike<number>; nodes?: undefined }
  | { /** Points in [-1, 1], taken in every cell. */ nodes: ArrayLike<number>; at?: undefined }
) &
  KernelOptions & {
    /** An array of the result's length to fill and return. Reusing one saves the time to allocate. */
    out?: Float64Array | undefined;
  };

export type CsvOptions = KernelOptions & {
  at?: ArrayLike<number> | undefined;
  nodes?: ArrayLike<number> | undefined;
};

interface KernelOptions {
  /** Periodic by default. Otherwise, the family of kernels that takes over near the walls, or `"shift"` to slide the chosen one. */
  boundary?: "periodic" | "rs" | "srv" | "rlkv" | "np0" | "shift" | undefined;
  /** By default, the symmetric kernel of the field's degree. `"edges"` puts the knots on the mesh. */
  kernel?: Spec | "edges" | undefined;
  /** With `"edges"`: the cells in a window, `2p + 3` by default. */
  count?: number | undefined;
  /** With `"edges"`: the degree of the B-splines that blend the windows, 2 by default. */
  blend?: number | undefined;
  /** With `"edges"`: the derivative to give. */
  derivative?: number | undefined;
  /** The length that one unit of the knots stands for. By default, the largest cell width. */
  scale?: number | undefined;
}

/** A list of knots or indices. One that is past every limit is cut short here, and refused later. */
function start(name: string, value: unknown): unknown[] {
  const items = list(name, value);
  return Array.from({ length: Math.min(items.length, constants().maxKnots + 1) }, (_, i) => items[i]);
}

function toSpec(spec: Spec): wasm.Spec {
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

function rows<T>(entries: T[]): T[][] {
  const size = Math.sqrt(entries.length);
  return Array.from({ length: size }, (_, k) => entries.slice(k * size, (k + 1) * size));
}

/** The coefficients `c`, right to the last digit: one for each B-spline that is kept. */
export function coefficients(spec: Spec): Float64Array {
  return freeing(toSpec(spec), (own) => own.coefficients());
}

/** The coefficients in lowest terms, such as `"37/1920"` or `"1"`. */
export function exactCoefficients(spec: Spec): string[] {
  return freeing(toSpec(spec), (own) => own.exactCoefficients());
}

/** `M_0` by rows. */
export function matrix(spec: Spec): number[][] {
  return rows([...freeing(toSpec(spec), (own) => own.matrix())]);
}

/** `M_0` by rows, in lowest terms. */
export function exactMatrix(spec: Spec): string[][] {
  return rows(freeing(toSpec(spec), (own) => own.exactMatrix()));
}

/** `K(x)` at each `x`: continuous from the right, and zero outside the support. */
export function evaluate(spec: Spec, xs: ArrayLike<number>): Float64Array {
  loadedModule();
  wasm.checkSize("values", list("xs", xs).length);
  return freeing(toSpec(spec), (own) => own.evaluate(doubles("xs", xs)));
}

/** The order of the filtered error on a uniform mesh, for data of degree `p`. It is decided exactly. */
export function predictedOrder(spec: Spec, p: number): number {
  return freeing(toSpec(spec), (own) => own.predictedOrder(whole("p", p)));
}

/** The same kernel on knots that leave less error, within the limits. It takes a second or two. */
export function tune(spec: Spec, options: TuneOptions): Spec {
  loadedModule();
  checkKeys("The options of tune", options, ["degree", "cells", "maxGain", "maxWidth", "wall"]);
  const goal = {
    degree: whole("The data's degree", options.degree),
    cells: wholeOrNone("cells", options.cells),
    maxGain: numberOrNone("maxGain", options.maxGain),
    maxWidth: numberOrNone("maxWidth", options.maxWidth),
    wall: numberOrNone("wall", options.wall),
  };
  const knots = freeing(toSpec(spec), (own) => own.tune(goal));
  return { ...spec, knots: Array.from(knots ?? spec.knots) };
}

/** The knots in a list as people type or paste one, each as a string that a spec accepts. */
export function readKnots(text: string): string[] {
  loadedModule();
  return wasm.readKnots(typeof text === "string" ? text : refuse("The list of knots", "a string", text));
}

const EDGE_KEYS = ["count", "blend", "derivative"] as const;

function filterChoice(options: CsvOptions): wasm.FilterChoice {
  const { kernel, count, blend, derivative = 0 } = options;
  if (typeof kernel === "string") oneOf("A kernel's name", kernel, ["edges"]);
  const stray = kernel === "edges" ? undefined : EDGE_KEYS.find((key) => options[key] !== undefined);
  if (stray) throw invalid(`${stray} goes only with kernel: "edges". A spec has its own derivative.`);
  const edges = {
    count: wholeOrNone("count", count),
    blend: wholeOrNone("blend", blend),
    derivative: whole("derivative", derivative),
  };
  return {
    areNodes: options.nodes !== undefined,
    boundary: oneOf("boundary", options.boundary ?? "periodic", constants().boundaries),
    scale: numberOrNone("scale", options.scale),
    edges: kernel === "edges" ? edges : undefined,
  };
}

const FILTER_KEYS = ["at", "nodes", "boundary", "kernel", "scale", ...EDGE_KEYS];

function pointsIn({ at, nodes }: CsvOptions): Float64Array | undefined {
  if (at !== undefined && nodes !== undefined)
    throw invalid("filter needs either at or nodes, and not both.");
  const [name, given] = nodes === undefined ? ["at", at] : ["nodes", nodes];
  if (given === undefined) return undefined;
  wasm.checkSize("values", list(name, given).length);
  return doubles(name, given);
}

function toField(field: Field): wasm.Field {
  checkObject("The field", field);
  wasm.checkSize("cells", list("edges", field.edges).length - 1);
  wasm.checkSize("values", list("modes", field.modes).length);
  return new wasm.Field(
    whole("The field's degree", field.degree),
    doubles("edges", field.edges),
    doubles("modes", field.modes),
  );
}

const kernelIn = ({ kernel }: KernelOptions): wasm.Spec | undefined =>
  kernel === undefined || kernel === "edges" ? undefined : toSpec(kernel);

/** The field convolved with a kernel: at the positions `at`, or at `nodes` cell by cell. */
export function filter(field: Field, options: FilterOptions): Float64Array {
  loadedModule();
  checkKeys("The options of filter", options, [...FILTER_KEYS, "out"]);
  const [points, choice, { out }] = [pointsIn(options), filterChoice(options), options];
  if (!points) throw invalid("filter needs either at or nodes, and not both.");
  return freeing(toField(field), (own) => {
    const length = points.length * (choice.areNodes ? field.edges.length - 1 : 1);
    if (out !== undefined && !(isFloat64Array(out) && out.length === length)) {
      throw invalid(`out must be a Float64Array of length ${length}.`);
    }
    return own.filter(points, choice, kernelIn(options), out);
  });
}

/** The same as CSV, given to `take` in parts: `x`, unfiltered, filtered. By default, at each cell's Gauss points. */
export function filterToCsv(
  field: Field,
  options: CsvOptions,
  take: (text: string, shareDone: number) => void,
): void {
  loadedModule();
  checkKeys("The options of filterToCsv", options, FILTER_KEYS);
  const [points, choice] = [pointsIn(options), filterChoice(options)];
  freeing(toField(field), (own) => own.csv(points, choice, kernelIn(options), take));
}
