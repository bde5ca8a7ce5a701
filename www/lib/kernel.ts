// The package's functions. Bad input throws an Error that names the cause and the place.
import * as wasm from "../../pkg/siac_lab.js";
import {
  checkKeys,
  checkObject,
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
import { toEdges, toKernel, toPoints, toSpec } from "./convert.js";
import { invalid } from "./errors.js";
import { loadedModule } from "./load.js";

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

export type Boundary = "periodic" | "rs" | "srv" | "rlkv" | "np0" | "shift";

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
  boundary?: Boundary | undefined;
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

function filterChoice(options: CsvOptions): wasm.FilterChoice {
  const { kernel, derivative } = options;
  if (kernel !== "edges" && derivative !== undefined)
    throw invalid(`derivative goes only with kernel: "edges". A spec has its own derivative.`);
  return {
    edges: toEdges(options, derivative ?? 0),
    areNodes: options.nodes !== undefined,
    boundary: oneOf("boundary", options.boundary ?? "periodic", constants().boundaries),
    scale: numberOrNone("scale", options.scale),
  };
}

const FILTER_KEYS = ["at", "nodes", "boundary", "kernel", "scale", "count", "blend", "derivative"];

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

/** The field convolved with a kernel: at the positions `at`, or at `nodes` cell by cell. */
export function filter(field: Field, options: FilterOptions): Float64Array {
  loadedModule();
  checkKeys("The options of filter", options, [...FILTER_KEYS, "out"]);
  const [points, choice, { out }] = [toPoints("filter", options), filterChoice(options), options];
  if (!points) throw invalid("filter needs either at or nodes, and not both.");
  return freeing(toField(field), (own) => {
    const length = points.length * (choice.areNodes ? field.edges.length - 1 : 1);
    if (out !== undefined && !(isFloat64Array(out) && out.length === length)) {
      throw invalid(`out must be a Float64Array of length ${length}.`);
    }
    return own.filter(points, choice, toKernel(options.kernel), out);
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
  const [points, choice] = [toPoints("filter", options), filterChoice(options)];
  freeing(toField(field), (own) => own.csv(points, choice, toKernel(options.kernel), take));
}
