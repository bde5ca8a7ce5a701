// A field kept outside WebAssembly. It passes between threads with no copy, and loads in slices.
import { type Field, Field2D, FieldParts } from "../../../pkg/siac_lab.js";
import { fromField2D, useAndFree } from "../../lib/convert.js";

/** Copying this many bytes takes a few milliseconds. */
const SLICE = 2 ** 23;

export interface StoredField {
  degree: number;
  cells: number;
  /** The edges, then the modes. */
  numbers: Blob;
}

/** Copies the field into a Blob, and frees its WebAssembly memory. */
export function storeField(field: Field): StoredField {
  return useAndFree(field, () => {
    const edges = field.edges();
    return { degree: field.degree(), cells: edges.length - 1, numbers: new Blob([edges, field.modes()]) };
  });
}

export async function loadField({ degree, cells, numbers }: StoredField): Promise<Field> {
  const parts = new FieldParts(degree, cells);
  for (let start = 0; start < numbers.size; start += SLICE)
    parts.append(new Float64Array(await numbers.slice(start, start + SLICE).arrayBuffer()));
  return parts.finish();
}

export interface StoredPlane {
  /** Tells a worker whether it has this field already. */
  id: number;
  degree: number;
  isGrid: boolean;
  /** A grid's `x` edges, `y` edges and modes, or a mesh's points, cells and modes. */
  arrays: [Blob, Blob, Blob];
}

export function storePlane(field: Field2D): StoredPlane {
  const data = fromField2D(field);
  const [first, second] = "cells" in data ? [data.points, data.cells] : [data.xEdges, data.yEdges];
  const blob = (array: ArrayBufferView): Blob => new Blob([array as BlobPart]);
  const arrays: StoredPlane["arrays"] = [blob(first), blob(second), blob(data.modes)];
  return { id: Math.random(), degree: data.degree, isGrid: "xEdges" in data, arrays };
}

export async function loadPlane({ degree, isGrid, arrays }: StoredPlane): Promise<Field2D> {
  const first = new Float64Array(await arrays[0].arrayBuffer());
  const second = await arrays[1].arrayBuffer();
  const modes = new Float64Array(await arrays[2].arrayBuffer());
  return isGrid
    ? Field2D.grid(degree, first, new Float64Array(second), modes)
    : Field2D.mesh(degree, first, new Uint32Array(second), modes);
}
