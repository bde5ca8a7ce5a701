import { ensureDist } from "./lib/bundle.mjs";
import { main } from "./lib/shell.mjs";

await main(ensureDist);
