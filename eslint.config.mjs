import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "pkg", "target", "python/siac_lab/static"] },
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  // These hand functions to a browser.
  {
    files: ["tests/browser/**", "benches/**", "scripts/check-install.mjs"],
    languageOptions: { globals: globals.browser },
  },
  { files: ["tests/**/*.ts"], extends: [typescript.configs.recommended] },
  // The library runs in Node and in workers too.
  {
    files: ["www/lib/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["**/app/**", "../index.js"] }],
      "no-restricted-globals": ["error", "document", "window", "self", "globalThis"],
    },
  },
  // Background work knows the page only through work/host.ts.
  {
    files: ["www/app/work/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: "^\\.\\./(?!\\.\\./(lib|\\.\\./pkg)/)" }] }],
    },
  },
  {
    files: ["www/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Text from users must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
);
