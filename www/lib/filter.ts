// Filtering one-dimensional fields.
import * as wasm from "../../pkg/siac_lab.js";
import {
  checkArray,
  checkKeys,
  checkObject,
  checkWhole,
  isFloat64Array,
  numberOrNone,
  oneOf,
  toDoubles,
} from "./arguments.js";
import { constants } from "./constants.js";
import { toEdges, toKernel, toPoints, useAndFree } from "./convert.js";
import { inputError } from "./errors.js";
import { withModule } from "./recovery.js";
import type { Boundary, Field, Spec } from "./types.js";

export type FilterOptions = (
  | { /** Positions in the domain. */ at: ArrayLike<number>; nodes?: undefined }
  | { /** Points in [-1, 1], taken in every cell. */ nodes: ArrayLike<number>; at?: undefined }
) &
  KernelOptions & {
    /** An array of the result's length to fill and return. Reusing an array saves allocating another. */
    out?: Float64Array | undefined;
  };

export type CsvOptions = KernelOptions & {
  at?: ArrayLike<number> | undefined;
  nodes?: ArrayLike<number> | undefined;
};

interface KernelOptions {
  /** Periodic by default. For walls, name a family of kernels, or use `"shift"` to slide the kernel. */
  boundary?: Boundary | undefined;
  /** By default, the symmetric kernel of the field's degree. `"edges"` puts the knots on the mesh. */
  kernel?: Spec | "edges" | undefined;
  /** With `"edges"`: the cells in a window, `2p + 3` by default. */
  count?: number | undefined;
  /** With `"edges"`: the degree of the B-splines that blend the windows, 2 by default. */
  blend?: number | undefined;
  /** The derivative to give, unless the kernel has one of its own. */
  derivative?: number | undefined;
  /** The length that one unit of the knots stands for. By default, the largest cell width. */
  scale?: number | undefined;
}

function filterChoice(options: CsvOptions): wasm.FilterChoice {
  return {
    edges: toEdges(options),
    derivative: checkWhole("derivative", options.derivative ?? 0),
    areNodes: options.nodes !== undefined,
    boundary: oneOf("boundary", options.boundary ?? "periodic", constants().boundaries),
    scale: numberOrNone("scale", options.scale),
  };
}

const FILTER_KEYS = ["at", "nodes", "boundary", "kernel", "scale", "count", "blend", "derivative"];

function toField(field: Field): wasm.Field {
  checkObject("The field", field);
  wasm.checkSize("cells", checkArray("edges", field.edges).length - 1);
  wasm.checkSize("values", checkArray("modes", field.modes).length);
  const degree = checkWhole("The field's degree", field.degree);
  return new wasm.Field(degree, toDoubles("edges", field.edges), toDoubles("modes", field.modes));
}

/** The field convolved with a kernel: at the positions `at`, or at `nodes` cell by cell. */
export function filter(field: Field, options: FilterOptions): Float64Array {
  return withModule(() => {
    checkKeys("The options of filter", options, [...FILTER_KEYS, "out"]);
    const { out } = options;
    const points = toPoints("filter", options);
    const choice = filterChoice(options);
    if (!points) throw inputError("filter needs either at or nodes, and not both.");
    return useAndFree(toField(field), (wasmField) => {
      const length = points.length * (choice.areNodes ? field.edges.length - 1 : 1);
      if (out !== undefined && !(isFloat64Array(out) && out.length === length)) {
        throw inputError(`out must be a Float64Array of length ${length}.`);
      }
      return wasmField.filter(points, choice, toKernel(options.kernel), out);
    });
  });
}

/** Gives `take` a CSV file in parts: `x`, unfiltered, filtered. The default points are Gauss points. */
export function filterToCsv(
  field: Field,
  options: CsvOptions,
  take: (text: string, shareDone: number) => void,
): void {
  withModule(() => {
    checkKeys("The options of filterToCsv", options, FILTER_KEYS);
    const points = toPoints("filter", options);
    const choice = filterChoice(options);
    useAndFree(toField(field), (wasmField) => wasmField.csv(points, choice, toKernel(options.kernel), take));
  });
}
