// What people stored with the first release. The records in tests/released are never rewritten.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import * as ui from "./harness.mjs";

const STATES = Object.entries(JSON.parse(fs.readFileSync("tests/released/states.json")));

async function assertShows(page, { knots, coefficients, errors, file }) {
  assert.deepEqual([await ui.knots(page), await ui.shownCoefficients(page)], [knots, coefficients]);
  if (errors) {
    await page.locator('.study[aria-busy="false"] tbody tr').nth(4).waitFor();
    const cells = await page.locator(".study tbody tr:nth-child(2) td").allTextContents();
    assert.deepEqual(
      cells.filter((_, i) => i % 2 === 0),
      errors,
    );
  }
  // Saved again, it is the same file, so the first release can still open it.
  await ui.press(page, "Share");
  assert.deepEqual(JSON.parse(await ui.downloaded(page, "Save file")), file);
  assert.equal(await ui.alerts(page), "");
}

test("the first release's links show what they showed", async (t) => {
  for (const [link, recorded] of STATES) await assertShows(await ui.open(t, link), recorded);
});

test("so do its saved files", async (t) => {
  for (const [, recorded] of STATES) {
    const page = await ui.open(t, "#v=1&d=0&t=5,6");
    await ui.press(page, "Share");
    await ui.upload(page, "Open file…", "saved.json", JSON.stringify(recorded.file));
    await page.locator('[data-knot="2"]').waitFor();
    await assertShows(page, recorded);
  }
});
