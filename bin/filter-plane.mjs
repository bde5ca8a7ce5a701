// siac-lab filter, on a two-dimensional field.
import { filter2D, filterToVtu, sample2D } from "siac-lab";
import { writeOutput } from "./files.mjs";
import { number, numbers } from "./options.mjs";

/** @typedef {import("./options.mjs").Values} Values */
/** @typedef {import("siac-lab").VtuOptions} VtuOptions */

/** @type {import("./options.mjs").Options} */
export const PLANE_OPTIONS = {
  method: ["NAME", "In 2D: tensor (the default) or line"],
  angle: ["A", "The line's, in radians. By default, that of the cells' diagonal."],
  "output-degree": ["N", "Of the cells in the .vtu. By default 2P + 1, up to 10."],
};

/** @type {(list: unknown[] | undefined) => unknown} */
const oneOrPair = (list) => (list?.length === 1 ? list[0] : list);

/**
 * @param {import("siac-lab").Field2D} field
 * @param {number[]} at
 * @param {Float64Array} filtered
 * @returns {string} with empty fields for what is not known
 */
function table(field, at, filtered) {
  const raw = sample2D(field, at);
  const row = (/** @type {number} */ value, /** @type {number} */ i) =>
    `${[at[2 * i], at[2 * i + 1], raw[i], value].map((x) => (Number.isNaN(x) ? "" : x)).join()}\n`;
  return `x,y,unfiltered,filtered\n${Array.from(filtered, row).join("")}`;
}

/**
 * @param {import("siac-lab").Field2D} field
 * @param {Values} values
 * @param {VtuOptions["kernel"]} kernel
 */
export async function filterPlane(field, values, kernel) {
  const stray = ["columns", "nodes", "orthonormal"].find((name) => values[name] !== undefined);
  if (stray) throw new Error(`--${stray} is for one dimension, and the input has two.`);
  const at = numbers(values, "at");
  const ending = /\.(csv|p?vt[uk])$/i.exec(values.output ?? "")?.[1].toLowerCase();
  if (ending && ending !== (at ? "csv" : "vtu"))
    throw new Error("A two-dimensional result is written as .vtu or, with --at, as .csv.");
  const derivative = numbers(values, "derivative");
  if (derivative?.length === 1 && (values.method !== "line" || kernel === "edges"))
    throw new Error("--derivative takes the orders in x and in y, such as 1,0.");
  const options = /** @type {VtuOptions} */ ({
    method: values.method,
    angle: number(values, "angle"),
    scale: oneOrPair(numbers(values, "scale")),
    boundary: oneOrPair(values.boundary?.split(/\s*,\s*/)),
    count: number(values, "count"),
    blend: number(values, "blend"),
    kernel,
    ...(derivative?.length === 1 ? { derivativeAlongLine: derivative[0] } : { derivative }),
  });
  let counts = { points: 0, notFiltered: 0 };
  await writeOutput(values.output, (write) => {
    if (!at) {
      counts = filterToVtu(field, { ...options, outputDegree: number(values, "output-degree") }, write);
      return;
    }
    const filtered = filter2D(field, { ...options, at });
    counts = { points: filtered.length, notFiltered: filtered.filter(Number.isNaN).length };
    write(table(field, at, filtered));
  });
  if (counts.notFiltered === 0 && values.boundary === undefined && values.quiet === undefined)
    console.error("A rectangular domain is taken as periodic. For walls, give --boundary.");
  if (counts.notFiltered > 0) {
    const mark = at ? "filtered is empty" : "is_filtered is 0 and filtered is NaN";
    console.error(
      `Warning: ${counts.notFiltered} of ${counts.points} points were not filtered, because the kernel does not fit. There, ${mark}.`,
    );
  }
}
