// Run by pip, while it builds the Python package.
import { ensureWidget } from "./lib/bundle.mjs";
import { main } from "./lib/shell.mjs";

await main(ensureWidget);
