// siac-lab filter
import { filterToCsv, init, readAnyField } from "siac-lab";
import { PLANE_OPTIONS, filterPlane } from "./filter-plane.mjs";
import { piecesBeside, readInput, writeOutput } from "./files.mjs";
import { KERNEL_OPTIONS, number, numbers, parse, specOf } from "./options.mjs";

/** @typedef {import("./options.mjs").Values} Values */

const USAGE = `filter INPUT [-o OUTPUT] [options]

Filters a table or a VTK file, or standard input if INPUT is -. One dimension gives a CSV with
the columns x, unfiltered and filtered. Two give a .vtu, or a CSV with --at. There, --scale,
--boundary and --derivative may each be a pair, for x and y.
What was assumed about the input goes to standard error.`;

/** @type {import("./options.mjs").Options} */
const OPTIONS = {
  columns: ["ROLES", "Such as x=0,u=rho or left=a,right=b,modes=c,d or centre=0,modes=1,2"],
  variable: ["NAME", "A VTK array or a column, with :k after it for a component"],
  degree: ["P", "The data's degree. Cells with more points are fitted."],
  nodes: [
    "KIND|LIST",
    "The input's nodes: gauss, lobatto, equispaced or midpoints. Or points of [-1, 1] to filter at in every cell.",
  ],
  orthonormal: ["", "The modes are for Legendre polynomials of norm 1"],
  at: ["LIST", "Positions to filter at, in 2D as x and y in turn. By default, points of every cell."],
  boundary: ["NAME", "periodic (the default), shift, rs, srv, rlkv or np0"],
  scale: ["H", "The length of one knot unit. By default, the largest cell width."],
  kernel: ["edges", "Puts the knots on the mesh"],
  count: ["N", "With edges: the cells in a window"],
  blend: ["S", "With edges: the degree of the blend"],
  "kernel-degree": ["D", "With --knots: their B-splines' degree. By default, the data's."],
  ...KERNEL_OPTIONS,
  ...PLANE_OPTIONS,
  quiet: ["", "Prints only warnings and errors"],
};

const namesNodes = (/** @type {Values} */ { nodes = "" }) => /^[a-z]/i.test(nodes);
const writesVtu = (/** @type {Values} */ { output = "" }) => /\.p?vt[uk]$/i.test(output);

/**
 * @param {string} text
 * @returns {import("siac-lab").Columns}
 */
function columnsIn(text) {
  const column = (/** @type {string} */ word) => (/^\s*\d+\s*$/.test(word) ? Number(word) : word.trim());
  const roles = text.split(/,(?=\s*\w+=)/).map((part) => {
    const [, role, value] = /^\s*(\w+)=(.*)$/.exec(part) ?? [];
    if (!role) throw new Error(`--columns takes roles such as x=0,u=rho, not "${part}".`);
    return [role, role === "modes" || role === "ends" ? value.split(",").map(column) : column(value)];
  });
  return Object.fromEntries(roles);
}

/** @type {(reading: import("siac-lab").ReadOptions) => string} */
function asArguments({ columns, ...rest }) {
  const roles = columns && Object.entries(columns).map(([role, value]) => `${role}=${String(value)}`);
  const forShell = (/** @type {unknown} */ value) =>
    /^[\w=,:]+$/.test(String(value)) ? String(value) : JSON.stringify(value);
  return Object.entries({ columns: roles?.join(), ...rest })
    .flatMap(([name, value]) => (value === undefined ? [] : [`--${name} ${forShell(value)}`]))
    .join(" ");
}

/** @type {(values: Values, p: number) => import("siac-lab").Spec | "edges" | undefined} */
function kernelIn(values, p) {
  const shaping = ["knots", "kernel-degree", "omit", "averages"].find((name) => values[name] !== undefined);
  if (values.kernel !== undefined && shaping) throw new Error(`--${shaping} does not go with --kernel.`);
  if (values.kernel !== undefined) return /** @type {"edges"} */ (values.kernel);
  if (!shaping && values.derivative === undefined) return undefined;
  if (values.knots === undefined) throw new Error(`--${shaping ?? "derivative"} needs --knots.`);
  return specOf(values, number(values, "kernel-degree") ?? p, values.knots);
}

/** @type {(input: string, values: Values) => import("siac-lab").ReadOptions} */
function readOptions(input, values) {
  return {
    variable: values.variable,
    degree: number(values, "degree"),
    pieces: piecesBeside(input),
    columns: values.columns === undefined ? undefined : columnsIn(values.columns),
    nodes: namesNodes(values) ? /** @type {"gauss"} */ (values.nodes) : undefined,
    orthonormal: values.orthonormal !== undefined,
  };
}

/**
 * @param {import("siac-lab").Field} field
 * @param {Values} values
 * @returns {Promise<void>}
 */
function filterLine(field, values) {
  if (writesVtu(values)) throw new Error("A one-dimensional result is written as CSV. Name the output .csv.");
  const stray = Object.keys(PLANE_OPTIONS).find((name) => values[name] !== undefined);
  if (stray) throw new Error(`--${stray} is for two dimensions, and the input has one.`);
  const kernel = kernelIn(values, field.degree);
  const options = {
    at: numbers(values, "at"),
    nodes: namesNodes(values) ? undefined : numbers(values, "nodes"),
    boundary: /** @type {"periodic" | undefined} */ (values.boundary),
    scale: number(values, "scale"),
    kernel,
    count: number(values, "count"),
    blend: number(values, "blend"),
    derivative: kernel === "edges" ? number(values, "derivative") : undefined,
  };
  return writeOutput(values.output, (write) => filterToCsv(field, options, write));
}

/** @param {string[]} args */
export async function run(args) {
  const parsed = parse(args, USAGE, OPTIONS);
  if (!parsed) return;
  const { values, positionals } = parsed;
  if (positionals.length !== 1) throw new Error("filter needs one INPUT, or - for standard input.");
  const [input] = positionals;
  await init();
  const bytes = await readInput(input);
  let field;
  try {
    field = readAnyField(bytes, readOptions(input, values));
  } catch (error) {
    const { message, readings = [] } = /** @type {import("siac-lab").InputError} */ (error);
    const choices = readings.map((reading) => `\n  ${asArguments(reading)}`).join("");
    throw new Error(`${input === "-" ? "standard input" : input}: ${message}${choices}`, { cause: error });
  }
  if (values.quiet === undefined) console.error(field.understood);
  field.warnings?.forEach((warning) => console.error(`Warning: ${warning}`));
  if ("edges" in field) return filterLine(field, values);
  return filterPlane(field, values, kernelIn({ ...values, derivative: undefined }, field.degree));
}
