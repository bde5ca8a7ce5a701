#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./server.mjs";

const USUAL_PORT = 5173;
const USAGE = `Usage: siac-lab [--port N]\nServes the explorer on 127.0.0.1, at port ${USUAL_PORT} or else any free one.`;
const site = fileURLToPath(new URL("../dist", import.meta.url));

try {
  const { port, help } = parseArgs({
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
  }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw new Error(`The port must be a whole number below 65536, not "${port}".`);
  }
  if (help) console.log(USAGE);
  else {
    const server =
      port === undefined ? serve(site, USUAL_PORT).catch(() => serve(site, 0)) : serve(site, Number(port));
    console.log(`siac-lab is at ${(await server).address} (Ctrl+C stops it)`);
  }
} catch (error) {
  console.error(`${error instanceof Error ? error.message : String(error)}\n${USAGE}`);
  process.exitCode = 1;
}
