// siac-lab coefficients
import { coefficients, exactCoefficients, init } from "siac-lab";
import { readInput } from "./input.mjs";
import { KERNEL_OPTIONS, number, parse, specOf } from "./options.mjs";
import { Output } from "./output.mjs";

const USAGE = `coefficients --degree D --knots LIST [options]

Prints one coefficient a line. With --knots -, the knots come from standard input.`;

/** PowerShell saves text as UTF-16, with a byte order mark. */
const textOf = (/** @type {Buffer} */ bytes) =>
  new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);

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
  const output = new Output(values.output);
  await init();
  const spec = specOf(
    values,
    degree,
    values.knots === "-" ? textOf(await readInput("-", output)) : values.knots,
  );
  const found = values.exact === undefined ? coefficients(spec) : exactCoefficients(spec);
  output.write((write) => write(`${found.join("\n")}\n`));
}
