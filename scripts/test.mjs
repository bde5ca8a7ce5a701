// Every check and every test.
import fs from "node:fs";
import path from "node:path";
import { ensureChromium } from "./lib/browsers.mjs";
import { ensureDist } from "./lib/bundle.mjs";
import { PYTHON, ensurePythonPackage } from "./lib/python.mjs";
import { capture, main, root, run, say, tool } from "./lib/shell.mjs";

/** @param {string} folder */
function runTestsIn(folder) {
  const files = fs.readdirSync(path.join(root, folder)).filter((name) => name.endsWith(".test.mjs"));
  run(
    process.execPath,
    ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files.map((name) => `${folder}/${name}`)],
    { stdio: "inherit" },
  );
}

await main(async () => {
  await ensureDist();
  await ensurePythonPackage();
  for (const [command, component] of Object.entries({ fmt: "rustfmt", clippy: "clippy" })) {
    if (!capture("cargo", [command, "--version"])) run("rustup", ["component", "add", component]);
  }

  say("Checking format, lints and types");
  run("cargo", ["fmt", "--all", "--check"]);
  for (const features of [[], ["--workspace", "--all-features"]]) {
    run("cargo", ["clippy", "--locked", "--all-targets", ...features, "--", "-D", "warnings"]);
  }
  run("cargo", ["doc", "--locked", "--no-deps"], { env: { ...process.env, RUSTDOCFLAGS: "-D warnings" } });
  tool("prettier/bin/prettier.cjs", ["--check", "--log-level", "warn", "."]);
  tool("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
  for (const project of [".", "scripts"]) tool("typescript/bin/tsc", ["-p", project]);

  for (const command of ["ruff format --check", "ruff check", "mypy"])
    run(PYTHON, ["-m", ...command.split(" ")]);

  say("Running the Rust tests");
  // The default features are what a user of the crate gets. The others add the explorer's own tests, and threads.
  run("cargo", ["test", "--locked"], { stdio: "inherit" });
  run("cargo", ["test", "--locked", "--all-features", "--lib"], { stdio: "inherit" });
  say("Running the tests of the npm package");
  runTestsIn("tests/node");
  say("Running the Python tests");
  run(PYTHON, ["-m", "pytest"], { stdio: "inherit" });
  say("Running the browser tests");
  await ensureChromium();
  runTestsIn("tests/browser");
});
