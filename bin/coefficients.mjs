// siac-lab coefficients
import { coefficients, exactCoefficients, init } from "siac-lab";
import { readInput, writeOutput } from "./files.mjs";
import { KERNEL_OPTIONS, number, parse, specOf } from "./options.mjs";

const USAGE = `coefficients --degree D --knots LIST [options]

Prints one coefficient a line. With --knots -, the knots come from standard input.`;

/** @param {string[]} args */
export async function run(args) {
  const parsed = parse(args, USAGE, {
    degree: ["D", "The degree of the B-splines"],
    ...KERNEL_OPTIONS,
    exact: ["", "Prints fractions"],
  });
  if (!parsed) return;
  const { values, positionals } = parsed;
  const degree = number(values, "degree");
  if (positionals.length > 0)
    throw new Error(`"${positionals[0]}" belongs to no option. Put the knots in quotes.`);
  if (degree === undefined || values.knots === undefined)
    throw new Error("coefficients needs --degree and --knots.");
  await init();
  const spec = specOf(values, degree, values.knots === "-" ? String(await readInput("-")) : values.knots);
  const found = values.exact === undefined ? coefficients(spec) : exactCoefficients(spec);
  await writeOutput(values.output, (write) => write(`${found.join("\n")}\n`));
}
