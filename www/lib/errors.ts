// Errors for bad input. They have the same fields as the errors that Rust throws.
import type { ReadOptions } from "./types.js";

/** What the library throws for bad input. */
export interface InputError extends Error {
  kind: "invalid" | "ambiguous" | "limit" | "outOfRange";
  /** Lines count from 1. Knots, cells and points count from 0. */
  place?: { knot: number } | { cell: number } | { point: number } | { line: number };
  /** For an ambiguous file, the options that each give one reading of it. */
  readings?: ReadOptions[];
}

export function inputError(message: string, type: ErrorConstructor = TypeError): InputError {
  return Object.assign(new type(message), { kind: "invalid" as const });
}

export function limitError(message: string): InputError {
  return Object.assign(new RangeError(message), { kind: "limit" as const });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
