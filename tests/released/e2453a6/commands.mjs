// Runs the command in a scratch folder, as a record of a release does.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { FILES, parsed } from "./calls.mjs";

/** The exit status, and what the command printed or else wrote. `program` is the command's file. */
export function commandOutcome(program, folder, line) {
  for (const [name, content] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), content);
  const input = line.startsWith("filter") ? FILES["modal.csv"] : "0 1 3 4 6";
  const { status, stdout } = spawnSync(process.execPath, [program, ...line.split(" ")], {
    cwd: folder,
    input,
  });
  const output = path.join(folder, /out\.\w+/.exec(line)?.[0] ?? "none");
  const written = fs.existsSync(output) ? parsed(fs.readFileSync(output, "utf8")) : undefined;
  fs.rmSync(output, { force: true });
  return JSON.parse(JSON.stringify({ status, printed: parsed(String(stdout)), written }));
}
