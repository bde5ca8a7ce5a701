// The virtual environment for the checks and the benchmarks, with the Python package installed from its wheel.
import fs from "node:fs";
import path from "node:path";
import { installCommand } from "./browsers.mjs";
import { ensureWidget } from "./bundle.mjs";
import { fingerprint, unlessFresh } from "./setup.mjs";
import { SetupError, capture, root, run, say, withFirstOnPath } from "./shell.mjs";

const ENVIRONMENT = "target/venv";
const WHEELS = "target/wheel";
const REQUIREMENTS = "python/requirements-dev.txt";
export const PIP_INSTALL = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];

/**
 * @param {string} environment
 * @returns {string}
 */
function pythonIn(environment) {
  return path.resolve(root, environment, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
}

/** It exists once `ensureWheel` has run. */
export const PYTHON = pythonIn(ENVIRONMENT);

/**
 * @param {string} folder
 * @returns {string} its Python
 */
export function createEnvironment(folder) {
  const check = ["-c", "import ensurepip, sys; assert sys.version_info >= (3, 10)"];
  const system = ["python3", "python"].find((name) => capture(name, check) !== undefined);
  if (!system) {
    const command = installCommand({ apt: "python3-venv", brew: "python", winget: "Python.Python.3.13" });
    throw new SetupError(`This needs Python 3.10 or later, with venv:\n    ${command}`);
  }
  run(system, ["-m", "venv", "--clear", folder]);
  return pythonIn(folder);
}

/** @returns {Promise<string>} the wheel's path */
export async function ensureWheel() {
  await unlessFresh(ENVIRONMENT, fingerprint([REQUIREMENTS], root), () => {
    say(`Installing the Python tools into ${ENVIRONMENT}`);
    run(createEnvironment(ENVIRONMENT), [...PIP_INSTALL, "-r", REQUIREMENTS]);
  });
  await ensureWidget();
  const sources = ["src", "python", "Cargo.toml", "Cargo.lock", "pyproject.toml", "docs/python.md"];
  await unlessFresh(WHEELS, fingerprint(sources), () => {
    say("Building the Python wheel (two or three minutes)");
    fs.rmSync(path.join(root, WHEELS), { recursive: true, force: true });
    const options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--no-build-isolation"];
    run(PYTHON, ["-m", "pip", "wheel", ...options, "--wheel-dir", WHEELS, "."], {
      env: withFirstOnPath([path.dirname(PYTHON)]),
    });
  });
  const name = fs.readdirSync(path.join(root, WHEELS)).find((file) => file.endsWith(".whl"));
  return path.join(root, WHEELS, String(name));
}

/** @returns {Promise<void>} */
export async function ensurePythonPackage() {
  run(PYTHON, [...PIP_INSTALL, "--force-reinstall", "--no-deps", await ensureWheel()]);
}
