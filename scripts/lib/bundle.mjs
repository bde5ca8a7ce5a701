// Bundles the site, the one-file copy and the library into dist/.
import fs from "node:fs";
import path from "node:path";
import { embedModule, preloadModule, subsetFonts } from "./assets.mjs";
import { ensurePackages, ensureWasm, fingerprint, unlessFresh } from "./setup.mjs";
import { root, say, tool } from "./shell.mjs";

const dist = path.join(root, "dist");
/** The offline page and the library are one file each. There, what the site loads late is only run late. */
const ONE_SCRIPT = { rolldownOptions: { output: { codeSplitting: false } } };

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
    plugins: [subsetFonts(), options.assetsInlineLimit === 0 ? preloadModule() : embedModule()],
    build: { emptyOutDir: false, modulePreload: false, chunkSizeWarningLimit: 2000, ...options },
  });
  return [result].flat().flatMap((each) => ("output" in each ? each.output : []));
}

/** @param {Awaited<ReturnType<typeof bundle>>[number]} file */
const contentOf = (file) => (file.type === "chunk" ? file.code : file.source);

/** @returns {string} */
function fontLicence() {
  return fs.readFileSync(path.join(root, "node_modules/@fontsource/stix-two-text/LICENSE"), "utf8");
}

/** @returns {Promise<string>} */
async function offlinePage() {
  const files = await bundle({ write: false, assetsInlineLimit: () => true, ...ONE_SCRIPT });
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
        `<script type="module">${script}</script>\n<!-- The embedded type faces, STIX Two Text and STIX Two Math:\n${fontLicence().replaceAll("--", "")} -->\n</body>`,
    );
}

/** @returns {Promise<void>} */
export async function ensureDist() {
  await ensurePackages();
  await ensureWasm();
  // The stamp in pkg stands for the Rust, the scripts and the lock files.
  await unlessFresh(
    "dist",
    fingerprint(["www", "pkg", "index.html", "tsconfig.json", "package.json"]),
    async () => {
      say("Bundling the site, the offline file and the library");
      fs.rmSync(dist, { recursive: true, force: true });
      await bundle({ assetsInlineLimit: 0 });
      fs.writeFileSync(path.join(dist, "siac-lab.html"), await offlinePage());
      fs.writeFileSync(path.join(dist, "FONT-LICENSE.txt"), fontLicence());
      // The module is embedded, so that `init()` needs no help from Node, a bundler or a server.
      await bundle({
        outDir: "dist/lib",
        lib: { entry: "www/index.ts", formats: ["es"], fileName: "siac-lab" },
        ...ONE_SCRIPT,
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
    },
  );
}

/**
 * Bundles the explorer for notebooks into the Python package.
 * @returns {Promise<void>}
 */
export async function ensureWidget() {
  await ensurePackages();
  await ensureWasm();
  const outDir = "python/siac_lab/static";
  await unlessFresh(outDir, fingerprint(["www", "pkg", "tsconfig.json"]), async () => {
    say("Bundling the explorer for notebooks");
    for (const name of ["loader", "explorer"])
      await bundle({
        outDir,
        lib: { entry: `www/notebook/${name}.ts`, formats: ["es"], fileName: name },
        ...ONE_SCRIPT,
      });
    fs.writeFileSync(path.join(root, outDir, "FONT-LICENSE.txt"), fontLicence());
  });
}
