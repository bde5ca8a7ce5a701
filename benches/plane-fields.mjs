// Two-dimensional fields of degree 2 on the unit square, and files of them.
import { filterToVtu } from "siac-lab";

/**
 * @param {number} side
 * @returns {import("siac-lab").Grid<Float64Array>}
 */
export function sampleGrid(side) {
  const edges = Float64Array.from({ length: side + 1 }, (_, i) => i / side);
  const modes = Float64Array.from({ length: 9 * side * side }, (_, i) => Math.sin(i));
  return { degree: 2, xEdges: edges, yEdges: edges, modes };
}

/**
 * Squares cut in two, with each inner vertex moved by up to a fifth of a side.
 * @param {number} side
 * @returns {import("siac-lab").Mesh<Float64Array, Uint32Array>}
 */
export function roughTriangles(side) {
  const points = Float64Array.from({ length: 2 * (side + 1) ** 2 }, (_, i) => {
    const step = i % 2 ? Math.floor((i >> 1) / (side + 1)) : (i >> 1) % (side + 1);
    return (step + (step % side ? 0.2 * Math.sin(i * i) : 0)) / side;
  });
  const corners = [0, 1, side + 2, side + 2, 0, side + 2, side + 1, side + 1];
  const cells = Uint32Array.from(
    { length: 8 * side * side },
    (_, i) => (i >> 3) + Math.floor((i >> 3) / side) + corners[i % 8],
  );
  return { degree: 2, points, cells, modes: triangleModes(2 * side * side) };
}

/** @type {(cells: number) => Float64Array} */
const triangleModes = (cells) =>
  Float64Array.from({ length: 9 * cells }, (_, i) => ([5, 7, 8].includes(i % 9) ? 0 : Math.sin(i)));

/**
 * Slivers that all meet at one vertex, and cover a disc around the unit square.
 * @param {number} count
 * @returns {import("siac-lab").Mesh<Float64Array, Uint32Array>}
 */
export function fan(count) {
  const rim = Array.from({ length: count }, (_, i) =>
    [Math.cos, Math.sin].map((part) => 0.5 + part((2 * Math.PI * i) / count)),
  );
  const cells = Uint32Array.from(rim.flatMap((_, i) => [count, i, (i + 1) % count, (i + 1) % count]));
  return {
    degree: 2,
    points: Float64Array.from([...rim.flat(), 0.5, 0.5]),
    cells,
    modes: triangleModes(count),
  };
}

/**
 * Spread evenly, in rows as a mesh's cells are.
 * @param {number} count
 * @returns {Float64Array}
 */
export function spreadPoints(count) {
  const rows = Math.sqrt(count);
  return Float64Array.from({ length: 2 * count }, (_, i) =>
    i % 2 ? (i >> 1) / count : ((i >> 1) / rows + 0.001) % 1,
  );
}

/**
 * @param {import("siac-lab").Field2D} field
 * @returns {Buffer} with the field as its variable `original`
 */
export function vtuOf(field) {
  /** @type {Buffer[]} */
  const parts = [];
  filterToVtu(field, { outputDegree: 2, method: "line", kernel: { degree: 0, knots: [0, 1] } }, (text) =>
    parts.push(Buffer.from(text)),
  );
  return Buffer.concat(parts);
}
