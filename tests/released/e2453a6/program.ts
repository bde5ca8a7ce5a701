// A program on the types that release e2453a6 added. It must go on compiling.
import * as lab from "siac-lab";
import type { Boundary, Columns, CsvOptions, Field, Field2D, Filter2DOptions, Grid } from "siac-lab";
import type { InputError, Mesh, Panel, Read2DOptions, ReadOptions, Report, Spec } from "siac-lab";
import type { TuneOptions, VtuOptions } from "siac-lab";

const spec: Spec = { degree: 0, knots: [0, 1, 2], averages: 1 };
const goal: TuneOptions = { degree: 1, cells: 20, maxGain: 2, maxWidth: 4, wall: 0 };
const order: number = lab.predictedOrder(lab.tune(spec, goal), 1);

const roles: Columns[] = [
  { x: 0, u: "u" },
  { left: 0, right: 1, modes: [2] },
  { centre: 0, width: 1, modes: [2] },
  { left: 0, right: 1, ends: [2, 3] },
];
const reading: ReadOptions = { columns: roles[0], variable: "u", pieces: () => new Uint8Array(0) };
const line: Field<Float64Array> & Report = lab.readField("", reading);
const report: [string?, (readonly string[])?, (number | undefined)?] = [
  line.understood ?? "",
  line.warnings ?? [],
  line.misfit,
];
const told: (string | undefined)[] = [lab.readField("").understood, lab.readField2D("").warnings?.[0]];
const boundary: Boundary = "shift";
const csv: CsvOptions = { kernel: "edges", count: 5, blend: 1, derivative: 1, boundary };
lab.filterToCsv(line, csv, (text: string, shareDone: number) => console.log(text, shareDone));

const planeReading: Read2DOptions = { degree: 1, variable: "u", pieces: { "a.vtu": "" } };
const read: (Grid<Float64Array> | Mesh<Float64Array, Uint32Array>) & Report = lab.readField2D(
  "",
  planeReading,
);
const fields: Field2D[] = [
  { degree: 0, xEdges: [0, 1], yEdges: [0, 1], modes: [1] },
  { degree: 0, points: [0, 0, 1, 0, 0, 1], cells: [0, 1, 2, 2], modes: [1] },
];
const tensor: Filter2DOptions = {
  nodes: [0],
  kernel: [spec, spec],
  scale: [1, 2],
  boundary: ["rs", "periodic"],
};
const values: Float64Array[] = [
  lab.sample2D(read, [0, 0]),
  ...fields.map((field) => lab.filter2D(field, tensor)),
];
const vtu: VtuOptions = { method: "line", scale: 1, angle: 0, derivative: [1, 0], outputDegree: 2 };
const counts: { points: number; notFiltered: number } = lab.filterToVtu(read, vtu, () => undefined);

const error = new Error() as InputError;
const kind: "invalid" | "ambiguous" | "limit" | "outOfRange" = error.kind;
const readings: ReadOptions[] | undefined = error.readings;
const panels: Panel[] = ["convolution", "order", "plane"];
console.log(
  order,
  told,
  report,
  values,
  counts,
  kind,
  error.place && "line" in error.place,
  readings,
  panels,
);
