// Runs the benchmarks, or those named: solvers, filtering, scaling, frames. Prints a Markdown table.
import { spawn } from "node:child_process";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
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
  // One thread, and whichever BLAS kernel is fastest here.
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: "1",
    VECLIB_MAXIMUM_THREADS: "1",
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  const python = spawn(ensurePython(), ["benches/baselines.py"], { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = readline.createInterface(python.stdout)[Symbol.asyncIterator]();
  const baseline = async (/** @type {object} */ request) => {
    python.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await answers.next();
    if (done) throw new SetupError("The Python baseline failed.");
    return Number(value);
  };

  const { solvers, filtering, scaling } = await import("../benches/library.mjs");
  const { frames } = await import("../benches/page.mjs");
  const chosen = process.argv.slice(2);
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}\n`);
  console.log("| Measurement | siac-lab | Baseline | Ratio | Target |\n|---|---|---|---|---|");
  for (const benchmark of [solvers, filtering, scaling, frames]) {
    if (chosen.length === 0 || chosen.includes(benchmark.name)) await benchmark(baseline);
  }
  python.stdin.end();
});
