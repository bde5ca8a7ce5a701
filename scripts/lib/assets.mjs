// Bundler plug-ins that embed or preload the module, and cut the type face down so that the page loads sooner.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./shell.mjs";

/**
 * Every character that the sources could put on the page.
 * @returns {string}
 */
function charactersInUse() {
  const files = ["www", "src"].flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true, withFileTypes: true }),
  );
  const texts = files
    .filter((file) => file.isFile())
    .map((file) => fs.readFileSync(path.join(file.parentPath, file.name), "utf8"));
  return [...new Set(texts.join(""))].join("");
}

/**
 * Swaps each font for a copy that holds only those characters. Others fall back to a system face.
 * @returns {import("vite").Plugin}
 */
export function subsetFonts() {
  const characters = charactersInUse();
  return {
    name: "subset-fonts",
    enforce: "pre",
    async resolveId(source) {
      if (!source.startsWith("@fontsource/")) return undefined;
      // @ts-expect-error The package has no types.
      const { default: subset } = await import("subset-font");
      const whole = path.join(root, "node_modules", source.replace("?url", ""));
      const file = path.join(root, "target/fonts", path.basename(whole));
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(
        file,
        await subset(fs.readFileSync(whole), characters, { targetFormat: "woff2", noLayoutClosure: true }),
      );
      return `${file}?url`;
    },
  };
}

/**
 * Embeds the module gzipped. As plain base64 it would compress far worse.
 * @returns {import("vite").Plugin}
 */
export function embedModule() {
  return {
    name: "embed-module",
    enforce: "pre",
    load(id) {
      if (!id.endsWith(".wasm?url")) return undefined;
      const packed = gzipSync(fs.readFileSync(id.replace("?url", "")), { level: 9 });
      return `export default "data:application/gzip;base64,${packed.toString("base64")}";`;
    },
  };
}

/**
 * Has the browser ask for the module at once, and not only when the script has arrived and run.
 * @returns {import("vite").Plugin}
 */
export function preloadModule() {
  return {
    name: "preload-module",
    transformIndexHtml(_, { bundle = {} }) {
      const file = Object.keys(bundle).find((name) => name.endsWith(".wasm"));
      const attrs = { rel: "preload", as: "fetch", crossorigin: true, href: `./${file}` };
      return [{ tag: "link", attrs, injectTo: "head" }];
    },
  };
}
