import { ensureWheel } from "./lib/python.mjs";
import { main } from "./lib/shell.mjs";

await main(async () => console.log(await ensureWheel()));
