// The tabs, and comparing two kernels.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as ui from "./harness.mjs";

const NAME = "<b>R&S</b> 5% \\x";

test("four tabs hold every view, and never move", async (t) => {
  for (const viewport of ui.SIZES) {
    const page = await ui.open(t, "", { viewport });
    const places = () =>
      page
        .getByRole("tab")
        .evaluateAll((tabs) =>
          tabs.map((tab) => tab.getBoundingClientRect()).map(({ x, y }) => [x, Math.round(y + scrollY)]),
        );
    const before = await places();
    assert.deepEqual([before.length, new Set(before.map(([, y]) => y)).size], [4, 1]);
    for (const view of ui.VIEWS) {
      await ui.openView(page, view);
      assert.equal(await ui.viewOnShow(page), view);
      assert.deepEqual(await places(), before, `${view} at ${viewport.width}`);
    }
  }
});

test("a named kernel has its own columns in the table and its exports, and its own map", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&view=filter"));
  const alone = await ui.finestRow(page);
  await ui.press(page, "Compare");
  await ui.type(page, "Name of the pinned kernel", NAME);
  await page.locator('[data-knot="3"]').press("PageUp");
  await page.getByRole("columnheader", { name: `${NAME} L²` }).waitFor();
  await ui.frames(page);
  const [moved, , , , pinned, pinnedOrder] = (await ui.finestRow(page)).slice(4);
  assert.deepEqual([pinned, pinnedOrder], alone.slice(4, 6));
  assert.ok(moved > 100 * pinned);
  assert.equal(await page.locator(".legend button", { hasText: NAME }).count(), 4);

  await ui.press(page, "Share");
  assert.match(String(await ui.downloaded(page, "Errors as CSV")), /^cells,.*,pinned_l2,pinned_l2_order,/);
  assert.ok(
    String(await ui.downloaded(page, "Errors as LaTeX")).includes(
      "{$<$b$>$R\\&S$<$/b$>$ 5\\% \\textbackslash{}x}",
    ),
  );
  assert.match(String(await ui.downloaded(page, "SVG")), /&lt;b&gt;R&amp;S/);
  await page.keyboard.press("Escape");

  await ui.openView(page, "2D");
  await page.locator('.maps[aria-busy="false"] [data-map="2"]').waitFor();
  const peaks = (await ui.attributes(page, "[data-map]", "aria-label")).map((label) =>
    ui.numberIn(/is (\S+)\.$/.exec(label)[1]),
  );
  // The pinned kernel is the symmetric one, whose largest error on this wave is 1.16e-5.
  assert.ok(Math.abs(peaks[2] - 1.16e-5) < 1e-7 && peaks[1] > 2 * peaks[2], String(peaks));
  assert.equal(await page.locator(".map-title").last().textContent(), `${NAME}: error`);
  await page.locator(".plot:has([data-plot=cut]) .legend", { hasText: NAME }).waitFor();

  await page.waitForURL(/v=3.*pin_name=.*view=plane/);
  await page.reload();
  assert.equal(await page.getByLabel("Name of the pinned kernel").inputValue(), NAME);
  await ui.press(page, "Compare");
  await page.locator('[data-map="2"]').waitFor({ state: "detached" });
});
