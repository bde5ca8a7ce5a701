// Runs the benchmarks, or those named, several times over. Prints a Markdown table of the medians.
import { execFileSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { summary } from "../benches/measure.mjs";
import { installCommand } from "./lib/browsers.mjs";
import { ensureDist } from "./lib/bundle.mjs";
import { SetupError, capture, findProgram, main, run, say } from "./lib/shell.mjs";
import { cacheFolder } from "./lib/toolchain.mjs";

/** @returns {string} a Python that has numpy and python-flint */
function ensurePython() {
  const folder = path.join(cacheFolder(), "python");
  const python = path.join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (capture(python, ["-c", "import flint, numpy"]) !== undefined) return python;
  const system = findProgram(["python3", "python"]);
  if (!system)
    throw new SetupError(
      `The baselines need Python:\n    ${installCommand({ apt: "python3-venv", brew: "python", winget: "Python.Python.3.13" })}`,
    );
  say(`Installing numpy and python-flint into ${folder}`);
  run(system, ["-m", "venv", folder]);
  run(python, ["-m", "pip", "install", "--quiet", "numpy", "python-flint"]);
  return python;
}

await main(async () => {
  await ensureDist();
  const { values, positionals } = parseArgs({
    options: { runs: { type: "string", default: "5" } },
    allowPositionals: true,
  });
  const command = ["benches/one-run.mjs", ensurePython(), ...positionals];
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
