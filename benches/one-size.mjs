// One job at one size, in a process of its own, because WebAssembly memory never shrinks.
import { filter, init, readField } from "siac-lab";
import { NODES, memoryInUse, modalTable, sampleField, timed, watchMemory } from "./measure.mjs";

const [job, cells] = process.argv.slice(2);
watchMemory();
await init();
const before = memoryInUse();
const field = sampleField(Number(cells), job.endsWith("uniform") ? 0 : 0.03);
const table = job === "readField" && modalTable(field);
const time = timed(
  () =>
    table
      ? readField(table)
      : filter(field, { nodes: NODES, kernel: job.endsWith("edges") ? "edges" : undefined }),
  job.endsWith("uniform") ? 21 : 3,
);
console.log(JSON.stringify({ time, memory: memoryInUse() - before }));
