// Bundles the site, the one-file copy and the library into dist/.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { embedModule, subsetFonts } from "./assets.mjs";
import { ensurePackages, ensureWasm, unlessFresh } from "./setup.mjs";
import { SetupError, root, say, tool } from "./shell.mjs";

const dist = path.join(root, "dist");
/** In gzipped bytes. */
const BUDGETS = { site: 600_000, offline: 700_000 };
/** The site is over its budget (docs/performance.md says why), so CI stops both at this size. */
const CEILING = 700_000;

/**
 * @param {import("vite").BuildEnvironmentOptions} options
 * @returns {Promise<import("vite").Rolldown.RolldownOutput["output"][number][]>}
 */
async function bundle(options) {
  const { build } = await import("vite");
  const common = {
    root,
    base: "./",
    configFile: /** @type {const} */ (false),
    logLevel: /** @type {const} */ ("warn"),
  };
  const result = await build({
    ...common,
    plugins: [subsetFonts(), options.assetsInlineLimit !== 0 && embedModule()],
    build: { emptyOutDir: false, modulePreload: false, chunkSizeWarningLimit: 2000, ...options },
  });
  return [result].flat().flatMap((each) => ("output" in each ? each.output : []));
}

/**
 * @param {string} what
 * @param {(string | Uint8Array)[]} files
 * @param {number} budget
 */
function checkBudget(what, files, budget) {
  const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  const verdict = `${what} is ${Math.ceil(size / 1000)} kB gzipped, ${size > budget ? "OVER its" : "against a"} budget of ${budget / 1000} kB`;
  // Only CI insists: another compiler version must not stop someone from starting the page.
  if (size > CEILING && process.env.CI) throw new SetupError(verdict);
  say(verdict);
}

/** @param {Awaited<ReturnType<typeof bundle>>[number]} file */
const contentOf = (file) => (file.type === "chunk" ? file.code : file.source);

/** @returns {string} */
function fontLicence() {
  return fs.readFileSync(path.join(root, "node_modules/@fontsource/stix-two-text/LICENSE"), "utf8");
}

/** @returns {Promise<string>} */
async function offlinePage() {
  const files = await bundle({ write: false, assetsInlineLimit: () => true });
  const text = (/** @type {string} */ ending) =>
    files
      .filter((file) => file.fileName.endsWith(ending))
      .map(contentOf)
      .join("");
  // Inside a script element, these two sequences would end it or swallow its end.
  const script = text(".js").replace(/<(?=\/script|!--)/gi, "\\x3c");
  return text(".html")
    .replace(/ data-offline="[^"]*"/, "")
    .replace(/<script type="module"[^>]*><\/script>/, "")
    .replace(
      "</body>",
      () =>
        `<script type="module">${script}</script>\n<!-- The embedded type face, STIX Two Text:\n${fontLicence().replaceAll("--", "")} -->\n</body>`,
    );
}

/** @returns {Promise<void>} */
export async function ensureDist() {
  await ensurePackages();
  await ensureWasm();
  await unlessFresh("dist", ["www", "pkg", "index.html", "tsconfig.json", "scripts/lib"], async () => {
    say("Bundling the site, the offline file and the library");
    fs.rmSync(dist, { recursive: true, force: true });
    checkBudget(
      "The site's first load",
      (await bundle({ assetsInlineLimit: 0 })).map(contentOf),
      BUDGETS.site,
    );
    const offline = await offlinePage();
    fs.writeFileSync(path.join(dist, "siac-lab.html"), offline);
    checkBudget("The offline file", [offline], BUDGETS.offline);
    fs.writeFileSync(path.join(dist, "FONT-LICENSE.txt"), fontLicence());
    // The module is embedded, so that `init()` needs no help from Node, a bundler or a server.
    await bundle({
      outDir: "dist/lib",
      lib: { entry: "www/index.ts", formats: ["es"], fileName: "siac-lab" },
    });
    const types = [
      "--noEmit",
      "false",
      "--declaration",
      "--emitDeclarationOnly",
      "--rootDir",
      "www",
      "--outDir",
      "dist/lib/types",
    ];
    tool("typescript/bin/tsc", ["-p", "tsconfig.json", ...types]);
  });
}
