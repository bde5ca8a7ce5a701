// Reading a command's input, and writing its output whole or not at all.
import fs from "node:fs";
import path from "node:path";

const MAX_BYTES = 200e6;
/** Work that ends within this many milliseconds shows no progress. */
const PATIENCE = 500;
/** A full pipe is tried again after this many milliseconds. */
const PIPE_PAUSE = 5;

/** @param {number} bytes */
function checkSize(bytes) {
  if (bytes > MAX_BYTES) throw new Error(`The input is past the limit of ${MAX_BYTES / 1e6} MB.`);
}

/** @type {(verb: string, file: string, error: unknown) => Error} */
function failure(verb, file, error) {
  const reason = /^\w+: ([^,]+)/.exec(error instanceof Error ? error.message : "")?.[1];
  return new Error(`Cannot ${verb} ${file}: ${reason ?? String(error)}.`);
}

/**
 * @param {string} file or "-" for standard input
 * @returns {Promise<Buffer>}
 */
export async function readInput(file) {
  const parts = /** @type {Buffer[]} */ ([]);
  let bytes = 0;
  if (file !== "-") checkSize(fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0);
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
 * @returns {(name: string) => Buffer | undefined}
 */
export function piecesBeside(file) {
  return (name) => {
    if (file === "-") return undefined;
    const folder = fs.realpathSync(path.dirname(file));
    if (!fs.existsSync(path.join(folder, name))) return undefined;
    const piece = fs.realpathSync(path.join(folder, name));
    const way = path.relative(folder, piece);
    const facts = fs.statSync(piece);
    if (way.split(path.sep)[0] === ".." || path.isAbsolute(way) || !facts.isFile())
      throw new Error(`The piece ${JSON.stringify(name)} is not a file in the folder of the .pvtu.`);
    checkSize(facts.size);
    return fs.readFileSync(piece);
  };
}

/** @type {(descriptor: number, part: string | Uint8Array) => void} */
function writeAll(descriptor, part) {
  for (let rest = Buffer.from(part); rest.length > 0;) {
    try {
      rest = rest.subarray(fs.writeSync(descriptor, rest));
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      // The reader, such as head, has had enough.
      if (code === "EPIPE") process.exit(0);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_PAUSE);
    }
  }
}

/**
 * A file appears under its name only once `produce` has written all of it.
 * @param {string | undefined} file
 * @param {(write: (part: string | Uint8Array, shareDone?: number) => void) => void} produce
 */
export async function writeOutput(file = "-", produce) {
  const start = performance.now();
  let shownPercent = -1;
  const fill = (/** @type {number} */ descriptor) => {
    const showsProgress = process.stderr.isTTY && !(descriptor === 1 && process.stdout.isTTY);
    try {
      produce((part, share = 0) => {
        writeAll(descriptor, part);
        const percent = Math.floor(100 * share);
        if (showsProgress && percent !== shownPercent && performance.now() - start > PATIENCE)
          writeAll(2, `\rFiltering: ${(shownPercent = percent)}%`);
      });
    } finally {
      if (shownPercent >= 0) writeAll(2, "\r\x1b[K");
    }
  };
  if (file === "-") return fill(1);
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  const isStream = existing !== undefined && !existing.isFile();
  const target = existing && !isStream ? fs.realpathSync(file) : file;
  const draft = isStream ? file : `${target}.${process.pid}.part`;
  const descriptor = await fs.promises
    .open(draft, isStream ? "w" : "wx", existing?.mode)
    .catch((error) => Promise.reject(failure("write", file, error)));
  try {
    fill(descriptor.fd);
    await descriptor.close();
    if (!isStream) fs.renameSync(draft, target);
  } finally {
    await descriptor.close();
    if (!isStream) fs.rmSync(draft, { force: true });
  }
}
