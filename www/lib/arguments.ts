// Checks on what callers pass in. Unchecked, WebAssembly would turn "2" into 2 and null into 0.
import { type InputError, inputError, limitError } from "./errors.js";
import { isNearMiss } from "./spelling.js";

const SPEC_KEYS = ["degree", "knots", "omit", "derivative", "averages"];
/** This is larger than every limit, yet small enough not to wrap round as a WebAssembly integer. */
const MAX_WHOLE = 1e9;

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (Array.isArray(value)) return "an array";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "function" ? "a function" : String(value);
}

export function refuse(name: string, wanted: string, value: unknown, place?: InputError["place"]): never {
  throw Object.assign(inputError(`${name} must be ${wanted}, not ${describe(value)}.`), place && { place });
}

/** Tests by the type's name, because `instanceof` would refuse a value from another frame. */
function hasBuiltInType(name: string, value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

export const isArrayBuffer = (value: unknown): value is ArrayBuffer => hasBuiltInType("ArrayBuffer", value);
export const isFloat64Array = (value: unknown): value is Float64Array =>
  hasBuiltInType("Float64Array", value);

export function checkObject(name: string, value: unknown): asserts value is Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) refuse(name, "an object", value);
}

/** Refuses unknown keys, because a misspelt option would otherwise be ignored in silence. */
export function checkKeys(name: string, value: unknown, known: readonly string[]): void {
  checkObject(name, value);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const meant = known.find((key) => isNearMiss(unknown, key));
  const advice = meant ? `Did you mean ${describe(meant)}?` : `Its keys are ${known.join(", ")}.`;
  throw inputError(`${name} has no key ${describe(unknown)}. ${advice}`);
}

/** A caller may keep extra keys in a spec, so only likely misspellings of a missing key are refused. */
export function checkSpecKeys(name: string, value: unknown): void {
  checkObject(name, value);
  const lacking = SPEC_KEYS.filter((key) => value[key] === undefined);
  for (const key of Object.keys(value).filter((key) => value[key] !== undefined)) {
    const meant = lacking.find((known) => isNearMiss(key, known));
    if (meant) throw inputError(`${name} has no key ${describe(key)}. Did you mean ${describe(meant)}?`);
  }
}

export function checkWhole(name: string, value: unknown): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < 0)
    refuse(name, "a whole number from 0", value);
  if (value > MAX_WHOLE) throw limitError(`${name} is ${value}, far past its limit.`);
  return value;
}

export function numberOrNone(name: string, value: unknown): number | undefined {
  return value === undefined || typeof value === "number" ? value : refuse(name, "a number", value);
}

export function wholeOrNone(name: string, value: unknown): number | undefined {
  return value === undefined ? value : checkWhole(name, value);
}

export function oneOf<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === value);
  return found ?? refuse(name, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, value);
}

export function checkArray(name: string, value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value))
    return value as ArrayLike<unknown>;
  return refuse(name, "an array", value);
}

export function toDoubles(name: string, value: unknown): Float64Array {
  if (isFloat64Array(value)) return value;
  const items = checkArray(name, value);
  const result = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    result[i] = typeof item === "number" ? item : refuse(`${name}[${i}]`, "a number", item);
  }
  return result;
}

/** Converts the point indices of a mesh whose cells have `size` points each. */
export function toIndices(value: unknown, size: number): Uint32Array {
  if (hasBuiltInType("Uint32Array", value)) return value as Uint32Array;
  return Uint32Array.from(checkArray("cells", value), (index, i) => {
    if (typeof index === "number" && index === index >>> 0) return index;
    const cell = Math.floor(i / size);
    return refuse(`Cell ${cell}: a point's index`, "a whole number from 0", index, { cell });
  });
}
