#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./server.mjs";

const USUAL_PORT = 5173;
const USAGE = `Usage:
  siac-lab [--port N]               Serves the explorer on 127.0.0.1, at port ${USUAL_PORT} or else any free one
  siac-lab coefficients [options]   Prints a kernel's coefficients
  siac-lab improve INPUT [options]  Makes the solution in a table or a VTK file more accurate
  siac-lab filter INPUT [options]   Filters it with a kernel of your choice

Each command has its own --help.`;
const COMMANDS = new Map([
  ["coefficients", () => import("./coefficients.mjs")],
  ["filter", () => import("./filter.mjs")],
  ["improve", () => import("./improve.mjs")],
]);

/** @param {string[]} args */
async function explore(args) {
  if (args[0]?.startsWith("-") === false) throw new Error(`There is no command "${args[0]}".\n${USAGE}`);
  const { port, help } = parseArgs({
    args,
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
  }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw new Error(`The port must be a whole number below 65536, not "${port}".`);
  }
  if (help) return console.log(USAGE);
  const site = fileURLToPath(new URL("../dist", import.meta.url));
  const server =
    port === undefined ? serve(site, USUAL_PORT).catch(() => serve(site, 0)) : serve(site, Number(port));
  console.log(`siac-lab is at ${(await server).address} (Ctrl+C stops it)`);
}

const args = process.argv.slice(2);
try {
  const command = await COMMANDS.get(args[0])?.();
  await (command ? command.run(args.slice(1)) : explore(args));
} catch (error) {
  console.error(`siac-lab: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
