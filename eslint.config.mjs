import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "pkg", "target"] },
  js.configs.recommended,
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  // These hand functions to a browser.
  {
    files: ["tests/browser/**", "benches/**", "scripts/check-install.mjs"],
    languageOptions: { globals: globals.browser },
  },
  { files: ["tests/**/*.ts"], extends: [typescript.configs.recommended] },
  // Background work knows its host only through work/host.ts.
  {
    files: ["www/app/work/**"],
    rules: { "no-restricted-imports": ["error", { patterns: ["**/context.js", "**/ui/*", "**/views/*"] }] },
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
