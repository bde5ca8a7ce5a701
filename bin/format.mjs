// Which format a result is written in.

/**
 * One dimension gives a CSV. Two give a .vtu, or a CSV at chosen points. An output's name must agree.
 * @type {(field: object, values: import("./options.mjs").Values) => "csv" | "vtu"}
 */
export function formatFor(field, { at, nodes, output = "" }) {
  const isLine = "edges" in field;
  const format = isLine || at !== undefined || nodes !== undefined ? "csv" : "vtu";
  const ending = /\.(csv|p?vt[uk])$/i.exec(output)?.[1].toLowerCase() ?? format;
  if (ending === format) return format;
  if (isLine) throw new Error("A one-dimensional result is written as CSV. Name the output .csv.");
  throw new Error("A two-dimensional result is written as .vtu or, with --at or --nodes, as .csv.");
}
