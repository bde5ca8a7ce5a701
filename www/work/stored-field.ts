// A field kept outside WebAssembly. It passes between threads with no copy, and loads in slices.
import { type Field, FieldParts } from "../../pkg/siac_lab.js";
import { freeing } from "../arguments.js";

/** Copying this many bytes takes a few milliseconds. */
const SLICE = 2 ** 23;

export interface StoredField {
  degree: number;
  cells: number;
  /** The edges, then the modes. */
  numbers: Blob;
}

/** Takes the field out of WebAssembly's memory. */
export function store(field: Field): StoredField {
  return freeing(field, () => {
    const edges = field.edges();
    return { degree: field.degree(), cells: edges.length - 1, numbers: new Blob([edges, field.modes()]) };
  });
}

export async function load({ degree, cells, numbers }: StoredField): Promise<Field> {
  const parts = new FieldParts(degree, cells);
  for (let start = 0; start < numbers.size; start += SLICE)
    parts.append(new Float64Array(await numbers.slice(start, start + SLICE).arrayBuffer()));
  return parts.finish();
}
