// Reading a command's input.
import fs from "node:fs";
import path from "node:path";
import { failure } from "./failure.mjs";

/** @typedef {import("./output.mjs").Output} Output */

const MAX_BYTES = 200e6;

/** @param {number} bytes */
function checkSize(bytes) {
  if (bytes > MAX_BYTES) throw new Error(`The input is past the limit of ${MAX_BYTES / 1e6} MB.`);
}

/**
 * @param {string} file or "-" for standard input
 * @param {Output} output
 * @returns {Promise<Buffer>}
 */
export async function readInput(file, output) {
  output.checkIsNot(file === "-" ? 0 : file, "the input");
  const parts = /** @type {Buffer[]} */ ([]);
  let bytes = 0;
  if (file !== "-" && fs.existsSync(file)) checkSize(fs.statSync(file).size);
  try {
    const stream = file === "-" ? process.stdin : fs.createReadStream(file, { highWaterMark: 2 ** 22 });
    for await (const part of stream) {
      parts.push(part);
      if ((bytes += part.length) > MAX_BYTES) break;
    }
  } catch (error) {
    throw failure("read", file, error);
  }
  checkSize(bytes);
  return Buffer.concat(parts);
}

/**
 * Gives the pieces of a .pvtu, from its own folder and below, wherever links lead.
 * @param {string} file
 * @param {Output} output
 * @returns {(name: string) => Buffer | undefined}
 */
export function piecesBeside(file, output) {
  return (name) => {
    if (file === "-") return undefined;
    const folder = fs.realpathSync(path.dirname(file));
    if (!fs.existsSync(path.join(folder, name))) return undefined;
    const piece = fs.realpathSync(path.join(folder, name));
    const way = path.relative(folder, piece);
    const facts = fs.statSync(piece);
    if (way.split(path.sep)[0] === ".." || path.isAbsolute(way) || !facts.isFile())
      throw new Error(`The piece ${JSON.stringify(name)} is not a file in the folder of the .pvtu.`);
    output.checkIsNot(piece, "a piece of the input");
    checkSize(facts.size);
    return fs.readFileSync(piece);
  };
}
