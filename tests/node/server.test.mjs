import assert from "node:assert/strict";
import { test } from "node:test";
import { serve } from "../../bin/server.mjs";

test("the server gives out the site and nothing else", async (t) => {
  const { address, close } = await serve("dist", 0);
  t.after(close);
  assert.match(address, /^http:\/\/127\.0\.0\.1:/, "the address that it listens on, and not a name for it");
  assert.match(await (await fetch(address)).text(), /<title>siac-lab/);
  for (const name of ["..%2Findex.html", "missing.js", "%zz", "assets/"])
    assert.equal((await fetch(address + name)).status, 404, name);
});
