// Handling knots, plots and panels directly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { matrix } from "siac-lab";
import * as ui from "./harness.mjs";

const LINEAR = "#v=1&d=1&t=-2,-1,0,1,2";

async function between(page, a, b) {
  const [from, to] = [await ui.centreOf(page, a), await ui.centreOf(page, b)];
  return { x: (from.x + to.x) / 2, y: from.y };
}

test("knots are added and removed by mouse and by key", async (t) => {
  const page = await ui.open(t, LINEAR);
  const { x, y } = await between(page, 2, 3);
  await page.mouse.dblclick(x, y);
  await page.keyboard.press("Insert");
  assert.deepEqual(await ui.knots(page), [-2, -1, 0, 0.5, 0.75, 1, 2]);
  await page.keyboard.press("Delete");
  await ui.pull(page, 1, 10);
  await page.mouse.move(x, y + 100);
  await page.getByText("let go to remove").waitFor();
  await page.mouse.up();
  assert.deepEqual(await ui.knots(page), [-2, 0, 0.5, 1, 2]);
  await ui.assertSolved(page, 1);
  await ui.press(page, "Undo");
  assert.deepEqual(await ui.knots(page), [-2, -1, 0, 0.5, 1, 2]);
  await ui.type(page, "Degree", "2");
  assert.deepEqual(await ui.knots(page), [-2, -1, 0, 0.5, 1, 2]);
});

test("a finger adds and removes knots, and scrolls past them without an edit", async (t) => {
  const page = await ui.open(t, LINEAR, ui.PHONE);
  const { x, y } = await between(page, 2, 3);
  for (let tap = 0; tap < 2; tap++) await page.touchscreen.tap(x, y);
  assert.equal((await ui.knots(page)).length, 6);
  await ui.touch(page, [[x, y]], [[x + 15, y]], [[x + 25, y]], [[x + 25, y + 110]]);
  assert.deepEqual(await ui.knots(page), [-2, -1, 0, 1, 2]);
  await ui.swipe(page, await ui.centreOf(page, 2), 25, -150);
  assert.deepEqual(
    [await ui.knots(page), (await page.evaluate(() => scrollY)) > 50],
    [[-2, -1, 0, 1, 2], true],
  );
});

test("on a phone, c is in sight during a drag", async (t) => {
  const page = await ui.open(t, "", ui.PHONE);
  await ui.pull(page, 3, 15);
  const [box, shown] = [
    await page.locator(".strip").boundingBox(),
    await page.locator(".strip span").allTextContents(),
  ];
  assert.ok(box.y + box.height < 844);
  assert.deepEqual(
    shown.map(ui.numberIn),
    (await ui.shownCoefficients(page)).map((c) => Number(c.toPrecision(4))),
  );
});

test("an end knot dragged outward stays under the hand", async (t) => {
  const page = await ui.open(t);
  const from = await ui.centreOf(page, 7);
  await ui.pull(page, 7, 200);
  assert.ok(Math.abs((await ui.centreOf(page, 7)).x - from.x - 200) < 6);
});

test("an unsorted list can be sorted", async (t) => {
  const page = await ui.open(t, LINEAR);
  await ui.type(page, "Knots", "3, 0, 1/2, -1");
  await ui.press(page, "Sort them");
  assert.deepEqual([await ui.knots(page), await ui.alerts(page)], [[-1, 0, 0.5, 3], ""]);
});

test("a legend entry hides its curve, on screen, in the link and in a figure", async (t) => {
  const page = await ui.open(t);
  const curves = async () => {
    await ui.press(page, "Share");
    const svg = (await ui.downloaded(page, "SVG")).toString();
    await page.keyboard.press("Escape");
    return [/#E69F00/.test(svg), /terms/.test(svg)];
  };
  const before = await ui.pixels(page, "kernel");
  assert.deepEqual(await curves(), [true, true]);
  await ui.press(page, "terms");
  assert.notEqual(await ui.pixels(page, "kernel"), before);
  await page.waitForURL(/toggled=kernel-terms/);
  assert.deepEqual(await curves(), [false, false]);
  await ui.press(page, "B-splines");
  assert.deepEqual(await curves(), [true, false]);
});

test("every plot answers the pointer and the arrow keys, and zooms", async (t) => {
  const page = await ui.open(t);
  const read = {};
  for (const view of ["Residuals", "Convolution", "An entry", "Order", "Frequency", "Filter"]) {
    await ui.openView(page, view);
    if (view === "Filter") await ui.finestRow(page);
    for (const name of await ui.attributes(page, "[data-plot]", "data-plot")) {
      const [canvas, label] = [`[data-plot=${name}]`, `[data-plot=${name}] ~ .read-out`].map((part) =>
        page.locator(part),
      );
      await canvas.hover();
      read[name] = await label.innerText();
      for (let step = 0; step < 9; step++) await canvas.press("ArrowRight");
      assert.ok(/\d/.test(read[name]) && (await label.innerText()) !== read[name], `${name}: ${read[name]}`);
      await page.mouse.move(0, 0);
      await ui.frames(page);
      const whole = await ui.pixels(page, name);
      for (const [key, isSame] of [
        ["+", false],
        ["0", true],
      ]) {
        await canvas.press(key);
        await ui.frames(page);
        assert.equal((await ui.pixels(page, name)) === whole, isSame, `${name} after ${key}`);
      }
    }
  }
  assert.equal(Object.keys(read).length, 14);
  assert.match(read.convergence, /^(DG: 1\.67|filtered: 2\.39)\de−[69] at N = 80$/);
});

test("a pinch zooms about the fingers", async (t) => {
  const page = await ui.open(t, "", ui.PHONE);
  const [a, b] = [await ui.centreOf(page, 3), await ui.centreOf(page, 4)];
  const y = a.y - 90;
  await ui.touch(
    page,
    ...[0, 10, 20, 30, 40].map((by) => [
      [a.x - by, y],
      [b.x + by, y],
    ]),
  );
  assert.ok(
    Math.abs((await ui.centreOf(page, 3)).x - (a.x - 40)) < 3 &&
      Math.abs((await ui.centreOf(page, 4)).x - (b.x + 40)) < 3,
  );
});

test("the Convolution view plays, and follows the knots", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&view=convolution&signal=power&power=4&slide=0.75"));
  assert.match(
    await ui.description(page, "convolution"),
    /At x = 2 the shaded area is 1(\.000)?\. The data there is 1/,
  );
  await page.getByLabel("Data", { exact: true }).selectOption("step");
  await ui.frames(page);
  const before = await ui.description(page, "convolution");
  await ui.pull(page, 3, 25);
  assert.notEqual(await ui.description(page, "convolution"), before);
  await page.mouse.up();
  await ui.press(page, "Play");
  await page.waitForURL(/slide=1/);
  await page.getByRole("button", { name: "Play" }).waitFor();
});

test("M_0 is whole at every size: as numbers that fit, or as a heat map with the numbers on demand", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&fractions=true"));
  const forms = new Set();
  for (const width of [1366, 1024, 390]) {
    await page.setViewportSize({ width, height: 768 });
    for (const degree of ["2", "3", "4", "6"]) {
      await ui.type(page, "Degree", degree);
      await page.locator("[data-exact]").first().waitFor();
      await ui.frames(page);
      const form = await page.locator(".matrix-room").evaluate((room) => {
        const cells = [...room.querySelectorAll("td")].filter((cell) => cell.checkVisibility());
        const isCut =
          room.scrollHeight > room.clientHeight + 1 ||
          cells.some((cell) => cell.scrollWidth > cell.clientWidth);
        return isCut ? "cut" : cells.length > 0 ? "table" : "map";
      });
      forms.add(form);
    }
  }
  assert.deepEqual([...forms], ["table", "map"]);

  const large = await ui.open(t, ui.symmetric(8));
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"])
    await large.locator(".heat-map canvas").press(key);
  const entry = matrix({ degree: 8, knots: await ui.knots(large) })[2][1];
  assert.equal(await large.locator(".heat-map .note").textContent(), `Row 2, column 1: ${entry}`);
});

test("any panel fills the window, with the knots in reach", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&view=filter"));
  const enlarge = async (what, part, least) => {
    await ui.press(page, `Enlarge ${what}`);
    await ui.frames(page);
    const [box, before] = [await page.locator(part).boundingBox(), await ui.knots(page)];
    assert.ok(
      box.width > 1200 && box.height > least && box.y + box.height <= 768,
      `${what}: ${JSON.stringify(box)}`,
    );
    await ui.drag(page, 3, 20);
    assert.notDeepEqual(await ui.knots(page), before);
    await page.keyboard.press("Escape");
    await ui.press(page, "Undo");
  };
  await enlarge("the kernel plot", "[data-plot=kernel]", 550);
  await enlarge("the convergence plot", "[data-plot=convergence]", 400);
  await enlarge("the data's settings", ".filter-data", 400);
  await ui.openView(page, "Properties");
  await enlarge("the system", ".tables", 400);
  await enlarge("the table", ".view", 400);
});

test("at a projector's size, presenting makes the kernel and the numbers no smaller", async (t) => {
  const page = await ui.open(t, "", { viewport: { width: 1024, height: 768 } });
  const sizes = async () => [
    (await page.locator("[data-plot=kernel]").boundingBox()).height,
    await page.locator(".matrix").evaluate((table) => parseFloat(getComputedStyle(table).fontSize)),
  ];
  const before = await sizes();
  await ui.press(page, "Presentation mode");
  await ui.frames(page);
  const after = await sizes();
  assert.ok(after[0] >= before[0] && after[1] > Math.max(14, before[1]), `${before} to ${after}`);
});

test("Home merges a knot with its left neighbour, and goes to the first tab", async (t) => {
  const page = await ui.open(t, "#v=1&d=1&t=-2,-1,0,1,2&view=solvers");
  await page.locator('[data-knot="2"]').press("Home");
  await ui.frames(page);
  assert.deepEqual(await ui.knots(page), [-2, -1, -1, 1, 2]);
  await page.getByRole("tab", { name: "How good" }).press("Home");
  await page.getByRole("tab", { name: "What it does", selected: true }).waitFor();
});
