// Calls that programs written against release e2453a6 make. calls.json holds what that release gave.
import fs from "node:fs";
import { L_SHAPE, arrayIn, linearCells } from "../../common/planes.mjs";

const fixture = (name) => fs.readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));
const numbers = (length, each) => Array.from({ length }, (_, i) => each(i));
const wiggle = (i) => ((i * i) % 7) - 3;

const linear = { degree: 1, knots: [-2, -1, 0, 1, 2] };
const averaged = { degree: 0, knots: [-1.5, -0.2, 0.5, 1.5], averages: 1 };
const line = { degree: 1, edges: numbers(13, (i) => i / 4 + (i % 3) / 50), modes: numbers(24, wiggle) };
const grid = {
  degree: 1,
  xEdges: numbers(9, (i) => i + (i % 2) / 10),
  yEdges: numbers(8, (i) => i / 2),
  modes: numbers(4 * 56, wiggle),
};
/** Six by six squares, of which every other one is cut into two triangles. */
const cells = numbers(36, (k) => {
  const corner = k + Math.floor(k / 6);
  const [a, b, c, d] = [corner, corner + 1, corner + 8, corner + 7];
  return k % 2 ? [a, b, c, d] : [a, b, c, c, a, c, d, d];
}).flat();
const mesh = {
  degree: 1,
  points: numbers(49, (k) => [(k % 7) + (k === 24 ? 0.2 : 0), Math.floor(k / 7)]).flat(),
  cells,
  modes: numbers(cells.length, (i) => (i % 4 === 3 ? 0 : wiggle(i))),
};
const at = [0.3, 0.2, 2.9, 1.7, 5.5, 3.4];
const pieces = { "piece_0.vtu": fixture("vtk/piece_0.vtu"), "piece_1.vtu": fixture("vtk/piece_1.vtu") };
const PVTU = `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="piece_0.vtu"/><Piece Source="piece_1.vtu"/></PUnstructuredGrid></VTKFile>`;
const TWO_VARIABLES = "left,right,rho,p\n0,1,5,9\n1,2,6,7";

/** By name: the function, then its arguments. */
export const CALLS = {
  "coefficients: averages": ["coefficients", averaged],
  "exactCoefficients: averages": ["exactCoefficients", averaged],
  "evaluate: averages": ["evaluate", averaged, [-1.9, 0, 0.7]],
  "predictedOrder: classical": ["predictedOrder", linear, 1],
  "predictedOrder: a moved knot": ["predictedOrder", { degree: 1, knots: [-2, -0.7, 0, 1, 2] }, 2],
  "tune: gain": ["tune", averaged, { degree: 1, maxGain: 1.2 }],
  "tune: wall": ["tune", averaged, { degree: 1, cells: 40, maxGain: 30, maxWidth: 3, wall: 0 }],
  "readKnots: numpy": ["readKnots", "np.linspace(-1, 1, 5)"],
  "readKnots: R": ["readKnots", "k <- c(rep(0, 2), seq(1, 2, by=1/2))"],
  "readField: columns": ["readField", TWO_VARIABLES, { columns: { left: 0, right: "right", modes: ["p"] } }],
  "readField: centres": ["readField", "0.5 1 2\n1.5 3 4", { columns: { centre: 0, modes: [1, 2] } }],
  "readField: ends": ["readField", "0 1 2 4\n1 2 3 7", { columns: { left: 0, right: 1, ends: [2, 3] } }],
  "readField: variable": ["readField", TWO_VARIABLES, { variable: "rho" }],
  "readField: fitted": ["readField", fixture("tables/oversampled-20.txt"), { degree: 1 }],
  "readField: VTK": ["readField", fixture("vtk/line_42.vtk"), { variable: "u" }],
  "readField: pieces": ["readField", PVTU, { pieces, variable: "u" }],
  "readField: pieces by function": ["readField", PVTU, { pieces: (name) => pieces[name], variable: "u" }],
  "readField2D: grid": ["readField2D", fixture("vtk/plane_pixels.vtk")],
  "readField2D: mesh": ["readField2D", fixture("vtk/plane_mixed.vtk")],
  "readField2D: fitted": ["readField2D", fixture("vtk/plane_lagrange.vtu"), { degree: 1 }],
  "filter: shift": ["filter", line, { at: [0, 0.1, 1.3], boundary: "shift", kernel: averaged }],
  "filter: edges": ["filter", line, { nodes: [0.3], kernel: "edges" }],
  "filter: edges with options": [
    "filter",
    line,
    { at: [0, 1.3], kernel: "edges", boundary: "shift", count: 4, blend: 1, derivative: 1 },
  ],
  "filterToCsv: Gauss points": ["filterToCsv", line, {}],
  "filterToCsv: positions": ["filterToCsv", line, { at: [-1, 0.4], kernel: { ...linear, derivative: 1 } }],
  "filterToCsv: nodes": ["filterToCsv", line, { nodes: [1], boundary: "rs" }],
  "filter2D: nodes": ["filter2D", grid, { nodes: [0.5], boundary: ["periodic", "shift"] }],
  "filter2D: line at nodes": ["filter2D", grid, { nodes: [0.5], method: "line", boundary: "rs" }],
  "filter2D: edges": ["filter2D", grid, { at, kernel: "edges", count: 4, blend: 1, derivative: [0, 1] }],
  "refused: two readings": ["readField", TWO_VARIABLES],
  "refused: a plane for readField": ["readField", fixture("vtk/plane_pixels.vtk")],
  "refused: a table for readField2D": ["readField2D", TWO_VARIABLES],
  "refused: mixed roles": ["readField", TWO_VARIABLES, { columns: { x: 0, left: 1 } }],
  "refused: a missing piece": ["readField", PVTU],
  "refused: outside the walls": ["filter2D", grid, { at: [1, 1, -1, 1], boundary: "shift" }],
  "refused: nodes on a mesh": ["filter2D", mesh, { nodes: [0] }],
  "refused: too many cells": ["filter", { degree: 0, edges: new Float64Array(1e6 + 2), modes: [] }, { at }],
  "refused: too much work": ["filter", line, { at: [1], scale: 1e9 }],
  "refused: a misspelt option": ["filter", line, { at: [1], boundry: "rs" }],
};
for (const [name, field] of Object.entries({ grid, mesh })) {
  CALLS[`sample2D: ${name}`] = ["sample2D", field, at];
  for (const [what, options] of Object.entries({
    defaults: {},
    pairs: { kernel: [linear, averaged], scale: [0.9, 0.4], boundary: ["rlkv", "shift"] },
    derivative: { derivative: [1, 0] },
    line: { method: "line", scale: 0.7, angle: 2, boundary: "shift" },
    "line along y": { method: "line", derivative: [0, 1] },
  }))
    CALLS[`filter2D: ${name}, ${what}`] = ["filter2D", field, { at, ...options }];
  CALLS[`filterToVtu: ${name}`] = ["filterToVtu", field, { outputDegree: 1 }];
}

/** The files that commands.json was recorded on, by name. */
export const FILES = {
  ...pieces,
  "pieces.pvtu": PVTU,
  "two.csv": TWO_VARIABLES,
  "modal.csv": numbers(12, (i) => [...line.edges.slice(i, i + 2), wiggle(i), 0.5].join()).join("\n"),
  "midpoints.txt": "0.5 1\n1.5 2\n2.5 4\n3.5 3",
  "line.vtk": fixture("vtk/line_42.vtk"),
  "grid.vtk": fixture("vtk/plane_pixels.vtk"),
  "notch.vtk": linearCells(L_SHAPE, (x, y) => x * y + x * x),
};

/** Each is split at its spaces. Standard input holds modal.csv, or else a list of knots. */
export const COMMANDS = [
  "coefficients --degree 1 --knots -2:2",
  "coefficients --degree 0 --knots - --exact --omit 1 --derivative 1 --averages 2 --output out.txt",
  "filter modal.csv",
  "filter - --at 0.1,2 --boundary np0 --scale 0.2 --quiet -o out.csv",
  "filter modal.csv --nodes 0.5 --orthonormal --kernel edges --count 4 --blend 1 --derivative 1",
  "filter modal.csv --at 1 --knots -2:2 --kernel-degree 0 --omit 1 --averages 1 --derivative 1",
  "filter midpoints.txt --degree 1 --nodes midpoints",
  "filter two.csv --columns left=0,right=right,modes=p",
  "filter two.csv --variable rho",
  "filter line.vtk --variable u --at 0.5",
  "filter pieces.pvtu --variable u --at 0.5",
  "filter grid.vtk --output-degree 1 -o out.vtu",
  "filter grid.vtk --at 0.5,0.5 --scale 0.1,0.2 --boundary periodic,shift",
  "filter notch.vtk --at 4,4.5 --derivative 1,0",
  "filter notch.vtk --at 4,4.5,0,0,12,12 --method line --angle 0.5 --derivative 1 -o out.csv",
  "filter notch.vtk --at 4,4.5 --method line --knots -2:2 --kernel-degree 0 --derivative 2",
  "filter two.csv",
  "filter modal.csv -o out.vtu",
  "filter modal.csv --method line",
  "filter grid.vtk --orthonormal",
  "filter grid.vtk --columns x=0,u=1",
];

/** A text that the product wrote, as numbers wherever it has them, so that rounding can be allowed for. */
export function parsed(text) {
  if (!text.startsWith("<?xml"))
    return text
      .split("\n")
      .map((row) => row.split(",").map((cell) => (+cell || cell === "0.0" ? +cell : cell)));
  const start = (name, Type) => arrayIn(text, name, Type).slice(0, 24);
  return {
    markup: text.replace(/>[^<\n]+</g, "><"),
    arrays: [start("original"), start("filtered"), start("is_filtered", Uint8Array), start("Points")],
  };
}

/** A result as JSON that keeps its types. An error's words are not promised, but all else about it is. */
export function outcome(lab, [name, ...given]) {
  const tagged = (_, value) => {
    if (ArrayBuffer.isView(value)) return { [value.constructor.name]: [...value] };
    return Number.isNaN(value) ? "NaN" : value;
  };
  let found;
  try {
    const parts = [];
    const result = lab[name](...given, ...(name.startsWith("filterTo") ? [(part) => parts.push(part)] : []));
    found = { result, written: parts.length > 0 ? parsed(parts.join("")) : undefined };
    if (name.startsWith("readField"))
      found.report = [typeof result.understood, result.warnings.length, result.misfit];
  } catch (error) {
    found = { throws: error.name, kind: error.kind, place: error.place, readings: error.readings };
  }
  return JSON.parse(JSON.stringify(found, tagged));
}
