// Runs the benchmarks, or those named, several times over. Prints a Markdown table of the medians.
import { execFileSync } from "node:child_process";
import os from "node:os";

import { parseArgs } from "node:util";
import { summary } from "../benches/measure.mjs";

import { ensureDist } from "./lib/bundle.mjs";
import { PYTHON, ensurePythonPackage } from "./lib/python.mjs";
import { main, say } from "./lib/shell.mjs";

await main(async () => {
  await ensureDist();
  await ensurePythonPackage();
  const { values, positionals } = parseArgs({
    options: { runs: { type: "string", default: "5" } },
    allowPositionals: true,
  });
  const command = ["benches/one-run.mjs", PYTHON, ...positionals];
  /** @type {import("../benches/measure.mjs").Row[][]} */
  const runs = Array.from({ length: Number(values.runs) }, (_, i) => {
    say(`Run ${i + 1} of ${values.runs}`);
    const printed = execFileSync(process.execPath, command, { encoding: "utf8" });
    return printed
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  });
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}\n`);
  console.log(
    "| Measurement | siac-lab | Baseline | Ratio | Its range | Target |\n|---|---|---|---|---|---|",
  );
  runs[0].forEach((_, row) => console.log(summary(runs.map((rows) => rows[row]))));
});
