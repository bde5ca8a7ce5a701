// The npm package.
/// <reference lib="dom" preserve="true" />
import { defineElement } from "./element.js";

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
} from "./api.js";
export type { Boundary, CsvOptions, Field, FilterOptions, Spec, TuneOptions } from "./api.js";
export { filter2D, filterToVtu, sample2D } from "./plane.js";
export type { Field2D, Filter2DOptions, Grid, Mesh, VtuOptions } from "./plane.js";
export { readField, readField2D } from "./reading.js";
export type { Columns, Read2DOptions, ReadOptions, Report } from "./reading.js";
export type { InputError } from "./errors.js";
export { mount } from "./mount.js";
export type { Mounted, MountOptions } from "./mount.js";
export type { Panel } from "./types.js";
export { init } from "./wasm.js";

defineElement();
