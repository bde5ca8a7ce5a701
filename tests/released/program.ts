// A program on the first release's types. It must go on compiling.
import * as lab from "siac-lab";
import type { Field, FilterOptions, MountOptions, Mounted, Panel, ReadOptions, Spec } from "siac-lab";

await lab.init();
const spec: Spec = { degree: 1, knots: lab.readKnots("-2:2"), omit: [], derivative: 0 };
const numbers: Float64Array[] = [lab.coefficients(spec), lab.evaluate(spec, new Float32Array(1))];
const tables: [string[], number[][], string[][]] = [
  lab.exactCoefficients(spec),
  lab.matrix(spec),
  lab.exactMatrix(spec),
];
const reading: ReadOptions = { degree: 1, nodes: "lobatto", orthonormal: false };
const field: Field<Float64Array> = lab.readField(new ArrayBuffer(0), reading);
const plain: Field = { degree: 0, edges: [0, 1], modes: [1] };
const options: FilterOptions = { nodes: [0], boundary: "np0", kernel: spec, scale: 1, out: numbers[0] };
const filtered: Float64Array[] = [lab.filter(field, options), lab.filter(plain, { at: [0] })];
const panels: Panel[] = [
  "toolbar",
  "controls",
  "kernel",
  "matrix",
  "coefficients",
  "residuals",
  "frequency",
  "figures",
  "solvers",
  "filter",
];
const embedding: MountOptions = { state: spec, panels, theme: "auto" };
const mounted: Mounted = await lab.mount(document.body, embedding);
mounted.open(mounted.link());
mounted.destroy();
console.log(tables, filtered);
