// The order that knots give, keeping it, tuning, and knots on the mesh.
import assert from "node:assert/strict";
import { test } from "node:test";
import { coefficients, filter, readField } from "siac-lab";
import * as ui from "./harness.mjs";

const orderLine = (page) => page.locator(".order-line").textContent();

test("the order line follows a drag, and leads to the ripple", async (t) => {
  const page = await ui.open(t);
  assert.match(await orderLine(page), /^Order 5 .*degree 2/);
  await page.locator(".order-line").click();
  await ui.frames(page);
  assert.match(await ui.description(page, "copies"), /sum is flat/);
  await ui.pull(page, 3, 15);
  assert.match(await orderLine(page), /^Order 3 .*not 5.*gets through/);
  assert.match(await ui.description(page, "copies"), /runs from 0\.9\d+ to 1\.0/);
});

test("Keep the order leaves c as it is, and then no drag costs the order", async (t) => {
  const page = await ui.open(t);
  const classical = await ui.shownCoefficients(page);
  await ui.press(page, "Keep the order");
  assert.deepEqual([await ui.shownCoefficients(page), await ui.alerts(page)], [classical, ""]);
  assert.deepEqual(await page.locator(".side td.target").allTextContents(), ["1", "0", "−0.5", "0", "0.5"]);
  await ui.drag(page, 2, 25);
  const spec = { degree: 0, averages: 2, knots: await ui.knots(page) };
  assert.deepEqual(await ui.shownCoefficients(page), [...coefficients(spec)]);
  assert.match(await orderLine(page), /^Order 5/);
  assert.match(await ui.description(page, "summary"), /at degree 5,.*first 5 are zero/);
  await page.waitForURL(/#v=2&d=0&.*&q=2/);
  await ui.openView(page, "Filter");
  await page.locator(".legend", { hasText: "predicted slope 5" }).waitFor();
  assert.ok(Math.abs((await ui.finestRow(page))[5] - 5) < 0.1);
  await ui.press(page, "Keep the order");
  assert.match(await ui.alerts(page), /nearest kernel/);
});

test("Tune ends with before and after, and is one step of undo", async (t) => {
  const page = await ui.open(t, "", { reducedMotion: "no-preference" });
  const start = await ui.knots(page);
  await ui.press(page, "Tune");
  await ui.type(page, "Largest width", "1.5");
  await ui.press(page, "Search");
  await page.getByText(/cannot be met/).waitFor();
  assert.deepEqual(await ui.knots(page), start);

  await ui.type(page, "Largest width", "5");
  await ui.press(page, "Search");
  await page.locator('[aria-busy="false"] > .tuned').waitFor();
  await page.locator(".menu[data-in-use]").waitFor({ state: "detached" });
  const [before, , , after, width, gain] = (await page.locator(".tuned tbody td").allTextContents()).map(
    ui.numberIn,
  );
  assert.ok(after < before / 3 && width <= 5 && gain <= 1.25, `${before} to ${after}`);
  const tuned = await ui.knots(page);
  assert.ok(Math.abs(tuned.at(-1) - tuned[0] + 2 - width) < 1e-9);
  await ui.press(page, "Undo");
  assert.deepEqual(await ui.knots(page), start);
});

test("a search can be stopped, and keeps the best so far", async (t) => {
  const page = await ui.open(t, ui.symmetric(16));
  for (const name of ["Tune", "Search"]) await ui.press(page, name);
  await page.locator(".tuned tbody tr:last-child td", { hasText: /\d/ }).first().waitFor();
  await ui.press(page, "Stop");
  await page.getByRole("button", { name: "Search" }).waitFor();
  await page.locator(".menu[data-in-use]").waitFor({ state: "detached" });
  const knots = await ui.knots(page);
  assert.deepEqual([knots.length, await ui.alerts(page)], [34, ""]);
  // Each of the 16 averages widens the kernel by a cell.
  const width = ui.numberIn(await page.locator(".tuned tbody td").nth(4).textContent());
  assert.ok(Math.abs(knots.at(-1) - knots[0] + 16 - width) < 0.01, `${knots} are not ${width} wide`);
});

test("on the edges, c follows the point, and a dragged knot moves the mesh", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&mesh=graded"));
  await page.getByLabel("Family").selectOption("edges");
  const [, , , , error] = await ui.finestRow(page);
  await ui.press(page, "System");
  const [before, matrix] = [await ui.knots(page), await page.locator(".matrix").innerText()];
  await page.locator(".probe").fill("0.52");
  await ui.frames(page);
  assert.notDeepEqual(await ui.knots(page), before);
  assert.notEqual(await page.locator(".matrix").innerText(), matrix);
  await ui.assertSolved(page, 0);
  await ui.drag(page, 5, 15);
  await page.waitForURL(/warp=/);
  await ui.press(page, "Data");
  assert.notEqual((await ui.finestRow(page))[4], error);
});

test("on the edges of imported data, the download is the library's result", async (t) => {
  const page = await ui.open(t, "#v=2&d=0&t=0,1,2,3,4,5,6,7&preset=edges&view=filter&boundary=shift");
  await ui.upload(page, "Open your data…", "modal.csv", ui.fixture("modal.csv"));
  await page.locator("[data-understood]", { hasText: "12 unequal cells" }).waitFor();
  const rows = ui.csvRows(await ui.downloaded(page, "Download CSV"));
  assert.equal(rows.length, 36);
  const options = { at: rows.map(([x]) => x), kernel: "edges", boundary: "shift" };
  filter(readField(ui.fixture("modal.csv")), options).forEach((value, i) =>
    assert.ok(Math.abs(value - rows[i][2]) < 1e-14),
  );
  const before = await ui.knots(page);
  await ui.drag(page, 2, 15);
  assert.deepEqual(await ui.knots(page), before);
  assert.match(await ui.alerts(page), /your data's mesh/);
});

test("controls never describe a kernel or a mesh that has gone", async (t) => {
  const page = await ui.open(t, "#v=2&d=0&q=1&t=-1.5,-0.5,0.5,1.5");
  for (const name of ["Tune", "Search"]) await ui.press(page, name);
  await page.locator('[aria-busy="false"] > .tuned').waitFor();
  await page.locator(".menu[data-in-use]").waitFor({ state: "detached" });
  await page.locator('[data-knot="1"]').press("ArrowLeft");
  await ui.press(page, "Tune");
  assert.equal(await page.locator(".tuned").count(), 0);
  await page.keyboard.press("Escape");

  await page.getByLabel("Family").selectOption("edges");
  await ui.frames(page);
  await ui.drag(page, 2, 15);
  const mesh = page.getByLabel("Mesh", { exact: true });
  assert.equal(await mesh.locator(":checked").textContent(), "Your own edges");
  await mesh.selectOption("uniform");
  await page.waitForURL((address) => address.hash.includes("preset=edges") && !address.hash.includes("warp"));
});

test("the order line gives the measured order where the data falls short of the promise", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&view=filter&mesh=random"));
  const measured = (await ui.finestRow(page))[5];
  assert.equal(
    await page.locator(".order-line").textContent(),
    `Order 5 on a uniform mesh, but this data gives ${measured.toFixed(1)}`,
  );
});
