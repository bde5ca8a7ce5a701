// Calls that programs written against the first release make. calls.json holds what that release gave.
import fs from "node:fs";

const fixture = (name) => fs.readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const linear = { degree: 1, knots: [-2, -1, 0, 1, 2] };
const SPECS = {
  linear,
  "fractions and repeats": { degree: 2, knots: ["-7/2", -2.5, "-1/3", 0.1, 0.1, "2e0", 3.5] },
  "omit and derivative": { degree: 2, knots: [0, 0, 0, 1, 2, 3, 4, 5, 6, 7], omit: [1], derivative: 1 },
  "typed arrays": { degree: 0, knots: Float64Array.of(0, 0.5, 2, 3), omit: Int32Array.of(1) },
  "undefined options": { ...linear, omit: undefined, derivative: undefined },
  "keys of its owner's": {
    ...linear,
    name: "a",
    unit: 1,
    limit: 2,
    emit: 3,
    notes: "",
    nodes: [],
    order: 3,
    id: 7,
  },
  "an exported JSON file": { ...linear, omit: [], derivative: 0, held: null, coefficients: [], matrix: [] },
};
const field = {
  degree: 1,
  edges: Array.from({ length: 13 }, (_, i) => i / 4),
  modes: Array.from({ length: 24 }, (_, i) => ((i * i) % 7) - 3),
};
const rough = { ...field, edges: field.edges.map((x, i) => x + (i % 3) / 50) };
const KNOT_LISTS = [
  "-2:2",
  "0:0.5:2",
  "[−7/2; 0,5; 1E3]",
  "t = [0 1 2]';",
  "[1//2, 1]",
  "np.array([Fraction(1, 2), 1], dtype=object)",
  "c(1, 2, 3)",
  "0\t1\t2",
  "0\r\n1 # one\r\n2\r\n",
];
const TABLES = {
  "no header": ["0,1,5,1\n1,3,7,2"],
  "letters as modes": ["left,right,a,b\n0,1,5,1\n1,3,7,2"],
  "reordered, with notes": ["u1;note;right;left;u0\n1,5;first;1;0;5\n2;second;3;1;7"],
  "u among others": ["x,exact,u,rho\n0,9,1,8\n1,9,2,8\n1,9,4,8\n3,9,3,8"],
  orthonormal: ["0 1 2 1.0D-03", { orthonormal: true }],
  "chosen layout": ["0.5 1\n1.5 2\n2.5 4\n3.5 3", { degree: 1, nodes: "midpoints" }],
  "modal.csv": [fixture("modal.csv")],
  "nodal-gauss.csv": [Uint8Array.from(fixture("nodal-gauss.csv")).buffer],
  "nodal-lobatto.txt": [fixture("nodal-lobatto.txt").toString()],
};

/** By name: the function, then its arguments. */
export const CALLS = {};
for (const [name, spec] of Object.entries(SPECS)) {
  for (const call of ["coefficients", "exactCoefficients", "matrix", "exactMatrix"])
    CALLS[`${call}: ${name}`] = [call, spec];
  CALLS[`evaluate: ${name}`] = ["evaluate", spec, [-9, -1, 0, 0.1, 0.7, 2]];
}
for (const text of KNOT_LISTS) CALLS[`readKnots: ${text}`] = ["readKnots", text];
for (const [name, table] of Object.entries(TABLES)) CALLS[`readField: ${name}`] = ["readField", ...table];
for (const boundary of [undefined, "periodic", "rs", "srv", "rlkv", "np0"]) {
  CALLS[`filter at points: ${boundary}`] = ["filter", rough, { at: [0, 0.1, 1.3, 2.95], boundary }];
  CALLS[`filter at nodes: ${boundary}`] = ["filter", field, { nodes: [0.3], boundary }];
}
Object.assign(CALLS, {
  "filter: kernel and scale": [
    "filter",
    rough,
    { at: [-1, 7], kernel: SPECS["omit and derivative"], scale: 0.1 },
  ],
  "filter: out": ["filter", { ...field, label: "extra" }, { at: [1], out: new Float64Array(1) }],
  "refused: unsorted": ["coefficients", { degree: 0, knots: [1, 0] }],
  "refused: wrong type": ["coefficients", { degree: "1", knots: [] }],
  "refused: huge degree": ["coefficients", { degree: 2 ** 40, knots: [] }],
  "refused: unknown boundary": ["filter", field, { at: [0], boundary: "wall" }],
  "refused: a gap": ["readField", "0,1,5\n2,3,5"],
});

/** A result as JSON that keeps its types. Of an error, only its class is promised. */
export function outcome(lab, [name, ...given]) {
  const tagged = (_, value) => (value instanceof Float64Array ? { Float64Array: [...value] } : value);
  try {
    return JSON.parse(JSON.stringify(lab[name](...given), tagged));
  } catch (error) {
    return { throws: error.name };
  }
}
