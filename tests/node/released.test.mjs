// What programs rely on from the first release. The records in tests/released are never rewritten.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import * as lab from "siac-lab";
import { TYPE_CHECK, tool } from "../../scripts/lib/shell.mjs";
import { CALLS, outcome } from "../released/calls.mjs";

/** Equal, but for rounding in numbers that are not whole. */
function assertAlike(found, recorded, name) {
  if (typeof recorded === "number") {
    assert.ok(Math.abs(found - recorded) <= 1e-13 * Math.max(1, Math.abs(recorded)), `${name}: ${found}`);
  } else if (typeof recorded === "object") {
    assert.deepEqual(Object.keys(found), Object.keys(recorded), name);
    for (const key of Object.keys(recorded)) assertAlike(found[key], recorded[key], name);
  } else assert.equal(found, recorded, name);
}

test("the first release's calls give its results", async () => {
  await lab.init();
  const recorded = JSON.parse(fs.readFileSync("tests/released/calls.json"));
  assert.deepEqual(Object.keys(CALLS), Object.keys(recorded));
  for (const [name, call] of Object.entries(CALLS)) assertAlike(outcome(lab, call), recorded[name], name);
});

test("a program on the first release's types compiles", () => {
  assert.doesNotThrow(() => tool("typescript/bin/tsc", [...TYPE_CHECK, "tests/released/program.ts"]));
});
