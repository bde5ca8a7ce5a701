// The steps that every command starts with. Each skips what is already there.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { npm, root, run, say, tool } from "./shell.mjs";
import { pathHidingFlags, wasmEnvironment } from "./toolchain.mjs";

/**
 * A hash of these files, and of all files below these folders.
 * @param {string[]} inputs
 * @returns {string}
 */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  const add = (/** @type {string} */ name) => {
    const file = path.join(root, name);
    if (!fs.statSync(file).isDirectory()) hash.update(name).update(fs.readFileSync(file));
    else for (const child of fs.readdirSync(file).sort()) add(path.join(name, child));
  };
  inputs.forEach(add);
  return hash.digest("hex");
}

/**
 * Runs `make` unless it has already made `folder` from these very inputs.
 * @param {string} folder
 * @param {string[]} inputs
 * @param {() => void | Promise<void>} make
 * @returns {Promise<void>}
 */
export async function unlessFresh(folder, inputs, make) {
  const stamp = path.join(root, folder, ".made-from");
  const wanted = fingerprint(inputs);
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === wanted) return;
  fs.rmSync(stamp, { force: true });
  await make();
  fs.writeFileSync(stamp, wanted);
}

/** @returns {Promise<void>} */
export function ensurePackages() {
  return unlessFresh("node_modules", ["package-lock.json"], () => {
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

/**
 * A copy of the manifest that builds the module alone. Cargo skips link-time optimisation for a
 * crate that is also a Rust library, and that would add a quarter to the download.
 * @returns {string} its folder
 */
function moduleOnlyCrate() {
  const folder = path.join(root, "target/wasm");
  const manifest = fs.readFileSync(path.join(root, "Cargo.toml"), "utf8");
  const library = 'crate-type = ["cdylib"]\npath = "../../src/lib.rs"';
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(
    path.join(folder, "Cargo.toml"),
    `${manifest.replace(/crate-type = .*/, library)}\n[workspace]\n`,
  );
  fs.copyFileSync(path.join(root, "Cargo.lock"), path.join(folder, "Cargo.lock"));
  return folder;
}

/** @returns {Promise<void>} */
export function ensureWasm() {
  const inputs = ["src", "Cargo.toml", "Cargo.lock", ".cargo", "package-lock.json", "scripts/lib/setup.mjs"];
  return unlessFresh("pkg", inputs, () => {
    const [env, crate] = [wasmEnvironment(), moduleOnlyCrate()];
    say("Compiling the Rust to WebAssembly (a minute or two the first time)");
    // Its own target folder, because the compiler for WebAssembly may not be the host's.
    env.CARGO_TARGET_DIR = path.join(crate, "build");
    const options = [
      "--target",
      "web",
      "--profile",
      "wasm",
      "--mode",
      "no-install",
      "--no-pack",
      "--out-dir",
      path.join(root, "pkg"),
    ];
    const flags = `target.wasm32-unknown-unknown.rustflags=${JSON.stringify(pathHidingFlags())}`;
    run("wasm-pack", ["build", crate, ...options, "--", "--locked", "--features", "web", "--config", flags], {
      env,
    });
    say("Optimising the WebAssembly");
    const wasm = "pkg/siac_lab_bg.wasm";
    const features = [
      "simd",
      "bulk-memory",
      "nontrapping-float-to-int",
      "sign-ext",
      "reference-types",
      "multivalue",
    ];
    tool("binaryen/bin/wasm-opt", [
      wasm,
      "-o",
      wasm,
      "-Oz",
      "--strip-debug",
      ...features.map((name) => `--enable-${name}`),
    ]);
  });
}
