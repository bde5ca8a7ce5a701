// The steps that every command starts with. Each skips what is already there.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { npm, root, run, say, tool } from "./shell.mjs";
import { compilerVersions, wasmEnvironment } from "./toolchain.mjs";

/**
 * A hash of these files, of all files below these folders, and of some settings.
 * @param {string[]} inputs
 * @param {unknown} [settings]
 * @returns {string}
 */
export function fingerprint(inputs, settings = null) {
  const hash = createHash("sha256").update(JSON.stringify(settings));
  const add = (/** @type {string} */ name) => {
    const file = path.join(root, name);
    if (path.basename(name) === "__pycache__") return;
    if (!fs.statSync(file).isDirectory()) hash.update(name).update(fs.readFileSync(file));
    else for (const child of fs.readdirSync(file).sort()) add(path.join(name, child));
  };
  inputs.forEach(add);
  return hash.digest("hex");
}

/**
 * Everything that decides what the WebAssembly module holds.
 * @param {NodeJS.ProcessEnv} env
 * @returns {string}
 */
export function wasmFingerprint(env) {
  const inputs = ["src", "wasm", "Cargo.toml", "Cargo.lock", "package-lock.json", "scripts/lib"];
  const variables = Object.entries(env).filter(([name]) => /RUSTFLAGS$|^CARGO_PROFILE_/.test(name));
  return fingerprint(inputs, [compilerVersions(), variables.sort()]);
}

/**
 * Runs `make` unless it has already made `folder` from inputs with the `wanted` fingerprint.
 * @param {string} folder
 * @param {string} wanted
 * @param {() => void | Promise<void>} make
 * @returns {Promise<void>}
 */
export async function unlessFresh(folder, wanted, make) {
  const stamp = path.join(root, folder, ".made-from");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === wanted) return;
  fs.rmSync(stamp, { force: true });
  await make();
  fs.writeFileSync(stamp, wanted);
}

/** @returns {Promise<void>} */
export function ensurePackages() {
  return unlessFresh("node_modules", fingerprint(["package-lock.json"]), () => {
    // npm has just installed them itself when it runs `prepare`, unless this is a bare `npm pack`.
    const isInstalled =
      process.env.npm_lifecycle_event === "prepare" && fs.existsSync(path.join(root, "node_modules/vite"));
    if (isInstalled) return;
    say("Installing the npm packages");
    npm([
      "ci",
      "--ignore-scripts",
      "--include=dev",
      "--no-dry-run",
      "--no-global",
      "--no-audit",
      "--no-fund",
    ]);
  });
}

/** @returns {Promise<void>} */
export function ensureWasm() {
  return unlessFresh("pkg", wasmFingerprint(process.env), () => {
    const env = wasmEnvironment();
    say("Compiling the Rust to WebAssembly (a minute or two the first time)");
    const options = "--target web --release --mode no-install --no-pack --out-dir ../pkg --out-name siac_lab";
    run("wasm-pack", ["build", "wasm", ...options.split(" "), "--", "--locked"], { env });
    say("Optimising the WebAssembly");
    const wasm = "pkg/siac_lab_bg.wasm";
    const features = "simd bulk-memory nontrapping-float-to-int sign-ext reference-types multivalue";
    const enabled = features.split(" ").map((name) => `--enable-${name}`);
    tool("binaryen/bin/wasm-opt", [wasm, "-o", wasm, "-O2", "--strip-debug", ...enabled]);
  });
}
