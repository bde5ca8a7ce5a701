// Sampling and filtering two-dimensional fields.
import * as wasm from "../../pkg/siac_lab.js";
import { checkArray, checkKeys, checkWhole, numberOrNone, oneOf, refuse, wholeOrNone } from "./arguments.js";
import { constants } from "./constants.js";
import { toEdges, toField2D, toKernel, toPairs, toPoints, useAndFree } from "./convert.js";
import { inputError } from "./errors.js";
import { withModule } from "./recovery.js";
import type { Boundary, Field2D, Spec } from "./types.js";

/** A single value for both axes, or a pair of values for `x` and `y`. */
type PerAxis<T> = T | readonly [T, T] | undefined;

interface KernelOptions2D {
  /** `"tensor"` by default. */
  method?: "tensor" | "line" | undefined;
  /** By default, a cell's largest width and height. A line takes one number: by default, their diagonal. */
  scale?: PerAxis<number>;
  /** The line's angle in radians. By default, the line runs along that diagonal. */
  angle?: number | undefined;
  /** Periodic by default. It counts only if the domain is a rectangle. */
  boundary?: PerAxis<Boundary>;
  /** By default, the symmetric kernel of the field's degree. `"edges"` is for the tensor filter on a grid. */
  kernel?: PerAxis<Spec> | "edges";
  /** The derivative's orders in `x` and `y`. A line differentiates along itself, so it turns to that axis. */
  derivative?: readonly [number, number] | undefined;
  /** For a line: the order of the derivative along it, whatever its angle. */
  derivativeAlongLine?: number | undefined;
  /** With `"edges"`, as in `filter`. */
  count?: number | undefined;
  blend?: number | undefined;
}

export type Filter2DOptions = KernelOptions2D &
  (
    | { /** Positions, as `x` and `y` in turn. */ at: ArrayLike<number>; nodes?: undefined }
    | {
        /** On a grid: points of [-1, 1], taken in both directions of every cell. */ nodes: ArrayLike<number>;
        at?: undefined;
      }
  );

export interface VtuOptions extends KernelOptions2D {
  /** Of the file's Lagrange cells. By default `2p + 1`, up to 10. */
  outputDegree?: number | undefined;
}

interface PointCounts {
  points: number;
  notFiltered: number;
}

const KEYS = [
  "method",
  "scale",
  "angle",
  "boundary",
  "kernel",
  "derivative",
  "derivativeAlongLine",
  "count",
  "blend",
];

function perAxis<T>(name: string, value: unknown, check: (entry: unknown) => T): [T, T] {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return [check(value), check(value)];
  const items = checkArray(name, value);
  if (items.length !== 2)
    throw inputError(`${name} must have one entry for x and one for y, not ${items.length}.`);
  return [check(items[0]), check(items[1])];
}

function toOptions(options: KernelOptions2D): wasm.PlaneOptions {
  const { method = "tensor", scale, angle, boundary = "periodic", kernel, derivative = [0, 0] } = options;
  const isLine = oneOf("method", method, ["tensor", "line"]) === "line";
  if (isLine) numberOrNone("A line's scale", scale);
  else if (angle !== undefined) throw inputError('angle goes only with method: "line".');
  const partial = checkArray("derivative", derivative);

  const choice = {
    isLine,
    boundary: perAxis("boundary", boundary, (entry) => oneOf("boundary", entry, constants().boundaries)),
    scale:
      scale === undefined
        ? scale
        : perAxis("scale", scale, (entry) =>
            typeof entry === "number" ? entry : refuse("scale", "a number", entry),
          ),
    angle: numberOrNone("angle", angle),
    derivative: perAxis("derivative", partial, (entry) => checkWhole("derivative", entry)),
    derivativeAlongLine: checkWhole("derivativeAlongLine", options.derivativeAlongLine ?? 0),
    edges: toEdges(options),
  };
  const [xKernel, yKernel] = perAxis("kernel", choice.edges ? undefined : kernel, (entry) =>
    entry === "edges" ? refuse("One of two kernels", "a spec", entry) : toKernel(entry as Spec | undefined),
  );
  return new wasm.PlaneOptions(choice, xKernel, yKernel);
}

function toPlanePoints(caller: string, options: Filter2DOptions): [points: Float64Array, areNodes: boolean] {
  checkKeys(`The options of ${caller}`, options, [...KEYS, "at", "nodes"]);
  const points = toPoints(caller, options);
  if (!points) throw inputError(`${caller} needs either at or nodes, and not both.`);
  return options.nodes === undefined ? [toPairs("at", points), false] : [points, true];
}

const toCounts = ([notFiltered = 0, points = 0]: Uint32Array): PointCounts => ({ points, notFiltered });

/** The unfiltered values at `x` and `y` in turn. A point in a hole or a notch gives NaN. */
export function sample2D(field: Field2D, at: ArrayLike<number>): Float64Array {
  return withModule(() => useAndFree(toField2D(field), (wasmField) => wasmField.sample(toPairs("at", at))));
}

/** The field convolved with a kernel. NaN means not filtered: the kernel does not fit at that point. */
export function filter2D(field: Field2D, options: Filter2DOptions): Float64Array {
  return withModule(() => {
    const [points, areNodes] = toPlanePoints("filter2D", options);
    return useAndFree(toField2D(field), (wasmField) =>
      wasmField.filter(points, areNodes, toOptions(options)),
    );
  });
}

/** As `filterToCsv`, with the columns `x`, `y`, unfiltered and filtered. What is not known is left empty. */
export function filter2DToCsv(
  field: Field2D,
  options: Filter2DOptions,
  take: (text: string, shareDone: number) => void,
): PointCounts {
  return withModule(() => {
    const [points, areNodes] = toPlanePoints("filter2DToCsv", options);
    return toCounts(
      useAndFree(toField2D(field), (wasmField) => wasmField.csv(points, areNodes, toOptions(options), take)),
    );
  });
}

/** Gives `take` a `.vtu` in parts, with the arrays `original`, `filtered` and `is_filtered`. */
export function filterToVtu(
  field: Field2D,
  options: VtuOptions,
  take: (text: string, shareDone: number) => void,
): PointCounts {
  return withModule(() => {
    checkKeys("The options of filterToVtu", options, [...KEYS, "outputDegree"]);
    const degree = wholeOrNone("outputDegree", options.outputDegree);
    return toCounts(
      useAndFree(toField2D(field), (wasmField) => wasmField.vtu(toOptions(options), degree, take)),
    );
  });
}
