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
export type { CsvOptions, Field, FilterOptions, Spec, TuneOptions } from "./api.js";
export { readField } from "./reading.js";
export type { Columns, ReadOptions, Report } from "./reading.js";
export type { InputError } from "./errors.js";
export { mount } from "./mount.js";
export type { Mounted, MountOptions } from "./mount.js";
export type { Panel } from "./types.js";
export { init } from "./wasm.js";

defineElement();
