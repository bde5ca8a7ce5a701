// The choices that the build makes for other people's machines.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { wasmFingerprint } from "../../scripts/lib/setup.mjs";
import { npmCommand } from "../../scripts/lib/shell.mjs";
import { wasmFlags } from "../../scripts/lib/toolchain.mjs";
import { scratchFolder } from "../common/tools.mjs";

test("a user's compiler flags are kept, and so is SIMD", () => {
  const expected = ["-C", "debuginfo=1", "-Ctarget-feature=+simd128"];
  assert.deepEqual(wasmFlags({ RUSTFLAGS: " -C  debuginfo=1" }).slice(0, 3), expected);
  assert.deepEqual(
    wasmFlags({ CARGO_ENCODED_RUSTFLAGS: "-C\x1fdebuginfo=1", RUSTFLAGS: "-O" }).slice(0, 3),
    expected,
  );
});

test("the module is built again when a setting of the compiler changes, and for no other variable", () => {
  const usual = wasmFingerprint({});
  for (const name of ["RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS", "CARGO_PROFILE_RELEASE_OPT_LEVEL"])
    assert.notEqual(wasmFingerprint({ [name]: "1" }), usual, name);
  assert.equal(wasmFingerprint({ TERM: "dumb" }), usual);
});

test("where npm is a batch file beside its scripts, as on Windows, Node runs the script", (t) => {
  const folder = scratchFolder(t);
  const [node, script] = ["node.exe", "node_modules/npm/bin/npm-cli.js"].map((name) =>
    path.join(folder, name),
  );
  assert.deepEqual(npmCommand({}, node), ["npm"]);
  fs.mkdirSync(path.dirname(script), { recursive: true });
  fs.writeFileSync(script, "");
  assert.deepEqual(npmCommand({ npm_execpath: "yarn.js" }, node), [node, script]);
  assert.deepEqual(npmCommand({ PATH: folder }, "elsewhere/node"), ["elsewhere/node", script]);
});
