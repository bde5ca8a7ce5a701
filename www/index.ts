// The npm package.
/// <reference lib="dom" preserve="true" />
import { defineElement } from "./app/embed/element.js";

export {
  coefficients,
  evaluate,
  exactCoefficients,
  exactMatrix,
  filter,
  filterToCsv,
  matrix,
  predictedOrder,
  readKnots,
  tune,
} from "./lib/kernel.js";
export type { Boundary, CsvOptions, Field, FilterOptions, Spec, TuneOptions } from "./lib/kernel.js";
export { filter2D, filterToVtu, sample2D } from "./lib/filter-2d.js";
export type { Field2D, Filter2DOptions, Grid, Mesh, VtuOptions } from "./lib/filter-2d.js";
export { readField, readField2D } from "./lib/read.js";
export type { Columns, Read2DOptions, ReadOptions, Report } from "./lib/read.js";
export type { InputError } from "./lib/errors.js";
export { mount } from "./app/embed/mount.js";
export type { Mounted, MountOptions } from "./app/embed/mount.js";
export type { Panel } from "./app/context/panels.js";
export { init } from "./lib/load.js";

defineElement();
