// Other programs, and room for their files.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export function scratchFolder(t) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "siac-lab-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

export const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });

/** Skips a test that needs a program which is not installed. CI has them all, so there it fails. */
export function lacks(t, program, command) {
  if (program) return false;
  assert.ok(!process.env.CI, `CI must run: ${command}`);
  t.skip(`to run this test: ${command}`);
  return true;
}
