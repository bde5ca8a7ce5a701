// One job at one size, in a process of its own, because WebAssembly memory never shrinks.
import { execFileSync } from "node:child_process";
import { filter, filter2D, improve, init, readField, readField2D } from "siac-lab";
import { NODES, memoryInUse, modalTable, sampleField, timed, watchMemory } from "./measure.mjs";
import { fan, roughTriangles, sampleGrid, spreadPoints, vtuOf } from "./plane-fields.mjs";

const [[job, kind], cells] = [process.argv[2].split(", "), Number(process.argv[3])];
const inPlane = () =>
  kind === "grid"
    ? sampleGrid(Math.round(Math.sqrt(cells)))
    : roughTriangles(Math.round(Math.sqrt(cells / 2)));

/** @returns {() => unknown} */
function prepare() {
  if (job === "readField2D") {
    // Another process writes the file, so that this one's memory is the reader's alone.
    const file = execFileSync(process.execPath, [process.argv[1], `write, ${kind}`, String(cells)], {
      maxBuffer: Infinity,
    });
    return () => readField2D(file, { variable: "original" });
  }
  if (job === "filter2D") {
    const [field, at, method] = [
      inPlane(),
      spreadPoints(kind === "tensor" ? cells / 10 : cells),
      /** @type {"line" | "tensor"} */ (kind),
    ];
    return () => filter2D(field, kind === "grid" ? { nodes: NODES } : { at, method });
  }
  if (job === "improve") {
    if (kind === "line" || kind === "grid") {
      const field = kind === "line" ? sampleField(cells, 0.03) : inPlane();
      return () => improve(field, { nodes: NODES });
    }
    const mesh = kind === "fan" ? fan(cells) : inPlane();
    const at = spreadPoints(cells);
    return () => improve(mesh, { at });
  }
  const field = sampleField(cells, kind === "uniform" ? 0 : 0.03);
  if (job === "filter")
    return () => filter(field, { nodes: NODES, kernel: kind === "edges" ? kind : undefined });
  const table = modalTable(field);
  return () => readField(table);
}

watchMemory();
await init();
if (job === "write") {
  process.stdout.write(vtuOf(inPlane()));
} else {
  const before = memoryInUse();
  const time = timed(prepare(), kind === "uniform" ? 21 : job === "improve" && kind === "triangles" ? 1 : 3);
  console.log(JSON.stringify({ time, memory: memoryInUse() - before }));
}
