// siac-lab improve
import { improveToCsv, improveToVtu } from "siac-lab";
import { RESULT_OPTIONS, formatFor } from "./format.mjs";
import { number, numbers, parse } from "./options.mjs";
import { Output } from "./output.mjs";
import { READING_OPTIONS, readFieldIn, withInputNodes } from "./read-field.mjs";
import { printRemarks } from "./remarks.mjs";

const USAGE = `improve INPUT [-o OUTPUT] [options]

Makes a DG solution more accurate where it can, and leaves it alone where it cannot. It needs no
options. INPUT is a table, a VTK file, or - for standard input. The result is as filter's, and also
has each cell's estimated error and the share of the change that the cell took.`;

/** @type {import("./options.mjs").Options} */
const OPTIONS = {
  periodic: ["", "The data repeats. By default it has walls."],
  "periodic-x": ["", "In 2D: it repeats along x"],
  "periodic-y": ["", "In 2D: it repeats along y"],
  ...READING_OPTIONS,
  ...RESULT_OPTIONS,
};

/** @param {string[]} args */
export async function run(args) {
  const parsed = parse(args, USAGE, OPTIONS);
  if (!parsed) return;
  if (parsed.positionals.length !== 1) throw new Error("improve needs one INPUT, or - for standard input.");
  const values = withInputNodes(parsed.values);
  const output = new Output(values.output);
  const field = await readFieldIn(parsed.positionals[0], values, output);
  const format = formatFor(field, values, ["periodic-y"]);
  const repeats = (/** @type {string} */ axis) =>
    (values.periodic ?? values[`periodic-${axis}`]) !== undefined;
  const periodic = "edges" in field ? repeats("x") : /** @type {const} */ ([repeats("x"), repeats("y")]);
  const points = { at: numbers(values, "at"), nodes: numbers(values, "nodes") };
  const remarks = output.write((write) =>
    format === "csv" || "edges" in field
      ? improveToCsv(field, { ...points, periodic }, write)
      : improveToVtu(field, { periodic, outputDegree: number(values, "output-degree") }, write),
  );
  printRemarks(remarks, values);
}
