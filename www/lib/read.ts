// Reading lists of knots, tables and VTK files.
import * as wasm from "../../pkg/siac_lab.js";
import {
  checkArray,
  checkKeys,
  checkObject,
  checkWhole,
  isArrayBuffer,
  oneOf,
  refuse,
  wholeOrNone,
} from "./arguments.js";
import { constants } from "./constants.js";
import { fromField, fromField2D, useAndFree } from "./convert.js";
import { withModule } from "./recovery.js";
import type {
  Bytes,
  Column,
  Columns,
  Field,
  Grid,
  Mesh,
  Read2DOptions,
  ReadOptions,
  Report,
} from "./types.js";

type AnyField = Field<Float64Array> | Grid<Float64Array> | Mesh<Float64Array, Uint32Array>;

const KEYS = ["degree", "nodes", "orthonormal", "columns", "variable", "pieces"];

function toBytes(name: string, file: unknown): Uint8Array {
  if (typeof file === "string") {
    wasm.checkSize("table", file.length);
    return new TextEncoder().encode(file);
  }
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  return isArrayBuffer(file) ? new Uint8Array(file) : refuse(name, "bytes or a string", file);
}

function toRoles(columns: Columns): wasm.Roles {
  checkKeys("columns", columns, ["x", "u", "left", "right", "centre", "width", "modes", "ends"]);
  const toColumn = (role: string, column: unknown): Column =>
    typeof column === "string" ? column : checkWhole(`A column for ${role}`, column);
  const given = Object.entries<unknown>(columns).filter(([, value]) => value !== undefined);
  const convert = (role: string, value: unknown): Column | Column[] =>
    role === "modes" || role === "ends"
      ? Array.from(checkArray(role, value), (column) => toColumn(role, column))
      : toColumn(role, value);
  return given.map(([role, value]) => [role, convert(role, value)]);
}

function toChoice({ degree, nodes, columns, variable, orthonormal = false }: ReadOptions): wasm.FileChoice {
  if (typeof orthonormal !== "boolean") refuse("orthonormal", "true or false", orthonormal);
  if (variable !== undefined && typeof variable !== "string") refuse("variable", "a string", variable);
  if (nodes !== undefined) oneOf("nodes", nodes, constants().nodes);
  const roles = columns === undefined ? undefined : toRoles(columns);
  return { degree: wholeOrNone("degree", degree), nodes, orthonormal, variable, columns: roles };
}

function fromOffer({ choice }: wasm.Offer): object {
  return choice.columns ? { ...choice, columns: Object.fromEntries(choice.columns) } : choice;
}

/** Opens a file with its pieces, and throws unless it could be read. */
function openFile(file: Bytes, options: ReadOptions, dimensions: 1 | 2 | undefined): AnyField & Report {
  const choice = toChoice(options);
  const { pieces = {} } = options;

  if (typeof pieces !== "function") checkObject("pieces", pieces);
  const bytes = toBytes(dimensions === 1 ? "The table" : "The file", file);
  let size = bytes.length;
  wasm.checkSize("table", size);
  const found = new Map<string, Uint8Array>();
  for (const name of listsPieces(bytes) ? new Set(wasm.pieceNames(bytes)) : []) {
    const piece =
      typeof pieces === "function" ? pieces(name) : Object.hasOwn(pieces, name) ? pieces[name] : undefined;
    if (piece === undefined) continue;
    const pieceBytes = toBytes(`The piece ${name}`, piece);
    wasm.checkSize("table", (size += pieceBytes.length));
    found.set(name, pieceBytes);
  }
  const names = [...found.keys()];
  const contents = [...found.values()];
  return useAndFree(new wasm.OpenedFile(bytes, choice, names, contents, dimensions), (opened) => {
    const { refusal, offers, understood, warnings, misfit } = opened.takeSummary();
    if (refusal) {
      const readings = refusal.details.kind === "ambiguous" && { readings: offers.map(fromOffer) };
      throw Object.assign(new Error(refusal.message), refusal.details, readings);
    }
    const field = opened.takeField() as wasm.Field | wasm.Field2D;
    return Object.defineProperties(field instanceof wasm.Field ? fromField(field) : fromField2D(field), {
      understood: { value: understood },
      warnings: { value: warnings },
      misfit: { value: misfit },
    });
  });
}

/** Whether this is a `.pvtu`. Only its start is passed to WebAssembly, to save copying a large file. */
export function listsPieces(bytes: Uint8Array): boolean {
  return wasm.isParallel(bytes.subarray(0, constants().fileStart));
}

/** The field in a table or a one-dimensional VTK file. */
export function readField(bytes: Bytes, options: ReadOptions = {}): Field<Float64Array> & Report {
  return withModule(() => {
    checkKeys("The options of readField", options, KEYS);
    return openFile(bytes, options, 1) as Field<Float64Array>;
  });
}

/** The field in a two-dimensional VTK file: a grid if its cells form one, and otherwise a mesh. */
export function readField2D(
  bytes: Bytes,
  options: Read2DOptions = {},
): (Grid<Float64Array> | Mesh<Float64Array, Uint32Array>) & Report {
  return withModule(() => {
    checkKeys("The options of readField2D", options, ["degree", "variable", "pieces"]);
    return openFile(bytes, options, 2) as Grid<Float64Array> | Mesh<Float64Array, Uint32Array>;
  });
}

/** The field in any file that is read, in one or two dimensions. Only a field in one has `edges`. */
export function readAnyField(bytes: Bytes, options: ReadOptions = {}): AnyField & Report {
  return withModule(() => {
    checkKeys("The options of readAnyField", options, KEYS);
    return openFile(bytes, options, undefined);
  });
}

/** Splits a typed or pasted list of knots into strings that a spec accepts. */
export function readKnots(text: string): string[] {
  return withModule(() =>
    wasm.readKnots(typeof text === "string" ? text : refuse("The list of knots", "a string", text)),
  );
}
