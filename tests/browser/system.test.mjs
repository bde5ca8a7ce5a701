// The system as an equation: where an entry comes from, and solving by hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { exactMatrix, matrix } from "siac-lab";
import * as ui from "./harness.mjs";

const HATS = "#v=1&d=1&t=-2,-1,0,1,2";
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const entry = (page, k, j) => page.locator(`[data-entry="${k},${j}"]`);
const differences = async (page) =>
  (await ui.attributes(page, "[data-difference]", "data-difference")).map(Number);
const litKnots = async (page) =>
  (await ui.attributes(page, "[data-knot][data-lit]", "data-knot")).map(Number);
const texts = (page, selector) => page.locator(selector).allTextContents();
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test("each kind of kernel shows its own right-hand side, and what its rows ask for", async (t) => {
  for (const [link, side, demands] of [
    [HATS, ["1", "0", "0"], ["area 1", "centred", "no spread"]],
    [`${HATS}&m=1`, ["0", "−3", "0"], ["area 0", "slope 1", "exact on x2"]],
    ["#v=2&d=0&q=1&t=-1.5,-0.5,0.5,1.5", ["1", "0", "−0.25"], ["area 1", "centred", "no spread"]],
  ]) {
    const page = await ui.open(t, link);
    assert.deepEqual([await texts(page, ".side td.target"), await texts(page, ".side th")], [side, demands]);
  }
});

test("the paper's indices run from -d to d, and travel in the link", async (t) => {
  const page = await ui.open(t, HATS);
  await ui.press(page, "Paper's indices");
  assert.deepEqual(await texts(page, ".matrix thead th"), ["δ", "B−1", "B0", "B1"]);
  await entry(page, 1, 0).click();
  assert.deepEqual(await texts(page, ".row-name sub"), ["−1", "0", "1"]);
  await page.waitForURL(/v=3.*paperIndices=true/);
});

test("degrees 1 to 3 stay whole numbers in a table at every size, dragged and by hand too", async (t) => {
  for (const viewport of ui.SIZES) {
    const page = await ui.open(t, "", { viewport });
    const check = async (size, what) => {
      const cells = await page
        .locator("td[data-entry]:visible")
        .evaluateAll((all) =>
          all.map((cell) => [
            cell.scrollWidth <= cell.clientWidth,
            parseFloat(getComputedStyle(cell).fontSize),
          ]),
        );
      assert.equal(cells.length, size * size, what);
      assert.ok(
        cells.every(([fits, type]) => fits && type >= 12),
        `${what}: ${JSON.stringify(cells)}`,
      );
    };
    for (const degree of [1, 2, 3]) {
      const what = `degree ${degree} at ${viewport.width}`;
      await page.goto(ui.site.address + ui.symmetric(degree));
      await page.locator("[data-knot]").nth(1).press("Shift+ArrowRight");
      await ui.frames(page);
      await check(2 * degree + 1, what);
      assert.equal(await page.locator(".side th:visible").count(), 2 * degree + 1, what);
      await ui.press(page, "Set c by hand");
      await ui.frames(page);
      await check(2 * degree + 1, `${what}, by hand`);
    }
  }
});

test("a pressed entry shows its knots, its triangle and its area, and they follow a drag", async (t) => {
  const page = await ui.open(t, HATS, CLIPBOARD);
  await entry(page, 2, 2).click();
  await ui.frames(page);
  assert.deepEqual(
    [await litKnots(page), await differences(page)],
    [
      [2, 3, 4],
      [0, 1, 16, 1, 15, 7],
    ],
  );
  assert.match(
    await page.locator(".plot .working").textContent(),
    /1\.16667 × 6 = 7.*keep x2, the sum must be 0/,
  );
  await page.locator("[data-difference]").nth(4).hover();
  assert.match(await page.locator(".triangle .working").textContent(), /\(16 − 1\) ÷ \(2 − 1\) = 15/);

  const picture = await ui.pixels(page, "peano");
  await ui.pull(page, 3, 25);
  const wanted = matrix({ degree: 1, knots: await ui.knots(page) })[2][2];
  assert.deepEqual([await litKnots(page), (await differences(page)).at(-1)], [[2, 3, 4], wanted]);
  assert.notEqual(wanted, 7);
  assert.notEqual(await ui.pixels(page, "peano"), picture);
  await page.mouse.up();
  await ui.press(page, "Copy this entry");
  assert.equal(Number(await clipboard(page)), wanted);
  await page.waitForURL(/v=3.*entry=2,2/);
});

test("the keyboard reaches every entry and every difference, in fractions and with repeated knots", async (t) => {
  const spec = { degree: 2, knots: ["1/2", "1/2", "1/2", 2, 3, 4] };
  const page = await ui.open(t, `#v=1&d=2&t=${spec.knots}&fractions=true`, CLIPBOARD);
  await page.locator('.matrix [tabindex="0"]').press("ArrowDown");
  await ui.frames(page);
  assert.deepEqual(
    await texts(page, "[data-difference]"),
    "1/16 1/16 1/16 16 1/2 1/2 85/8 3/2 27/4 7/2".split(" "),
  );
  for (const key of ["ArrowRight", "ArrowDown", "Control+c"]) await page.keyboard.press(key);
  assert.equal(await clipboard(page), exactMatrix(spec)[2][1]);
  assert.equal(await page.locator("[data-tip]").getAttribute("data-exact"), exactMatrix(spec)[2][1]);
  await page.locator("[data-tip]").focus();
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  assert.match(
    await page.locator(".triangle .working").textContent(),
    /coincide at 1\/2.*slope there: 5\/16/,
  );
});

test("at degree 16 the heat map explains an entry by the tip of its triangle", async (t) => {
  const page = await ui.open(t, ui.symmetric(16));
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight", "Enter"])
    await page.locator(".heat-map canvas").press(key);
  await ui.frames(page);
  const shown = await differences(page);
  assert.ok(shown.length >= 10 && shown.length < 171, `${shown.length} numbers`);
  assert.equal(shown.at(-1), matrix({ degree: 16, knots: await ui.knots(page) })[2][1]);
  assert.equal((await litKnots(page)).length, 18);
});

test("on a phone, a tapped entry and its triangle are both in sight", async (t) => {
  const page = await ui.open(t, "", ui.PHONE);
  await entry(page, 1, 3).tap();
  await ui.frames(page);
  for (const part of [entry(page, 1, 3), page.locator("[data-tip]")]) {
    const { x, y, width, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= 844 && x + width <= 390, `at ${x}, ${y}`);
  }
  assert.equal((await differences(page)).at(-1), 4);
});

test("the reader types c, sees each row met or missed, and Solve puts it right", async (t) => {
  const page = await ui.open(t, "#v=3&d=1&t=-2,-1,0,1,2&c=1/4,1/2,1/4");
  const rows = () => texts(page, ".side :is(td.product, td.relation)");
  assert.deepEqual(await rows(), ["1", "=", "0", "=", "4", "≠"]);
  assert.match(await ui.description(page, "summary"), /at degree 2, where it reaches 0.667/);
  await ui.type(page, "Coefficient 0", "<b>");
  assert.match(await ui.alerts(page), /Coefficient 0.*"<b>" is not a number/);
  assert.deepEqual(await ui.shownCoefficients(page), [0.25, 0.5, 0.25]);
  for (const [j, text] of ["-1/12", "7/6", "-1/12"].entries()) await ui.type(page, `Coefficient ${j}`, text);
  assert.deepEqual([await rows(), await ui.alerts(page)], [["1", "=", "0", "=", "0", "="], ""]);
  await page.waitForURL(/c=-1\/12,7\/6,-1\/12/);
  await ui.press(page, "Start over");
  assert.deepEqual(await ui.shownCoefficients(page), [0, 1, 0]);
  await ui.press(page, "Solve");
  await ui.assertSolved(page, 1);
  await page.waitForURL((address) => address.hash === HATS);
});

test("a coefficient follows its handle by mouse, key and finger, in one step of undo", async (t) => {
  const page = await ui.open(t, "#v=3&d=1&t=-2,-1,0,1,2&c=0,1,0", { hasTouch: true });
  const handle = page.getByRole("slider", { name: "Height of B-spline 0" });
  const centre = async () => {
    const { x, y, width, height } = await handle.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const first = async () => (await ui.shownCoefficients(page))[0];
  const from = await centre();
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x, from.y - 50, { steps: 4 });
  await ui.frames(page);
  assert.ok(Math.abs((await centre()).y - (from.y - 50)) < 2 && (await first()) > 0.2);
  await page.mouse.up();
  await ui.press(page, "Undo");
  assert.equal(await first(), 0);
  for (const key of ["ArrowUp", "ArrowUp", "Shift+ArrowDown"]) await handle.press(key);
  assert.equal(await first(), 0.019);
  await ui.swipe(page, await centre(), 0, -40);
  assert.ok((await first()) > 0.15);
});

test("the reader's c works in every view", async (t) => {
  // Twice the right c doubles the data, so the error is the wave itself.
  const page = await ui.open(t, "#v=3&d=1&t=-2,-1,0,1,2&c=-1/6,7/3,-1/6");
  assert.match(await page.locator(".order-line").textContent(), /No convergence/);
  await ui.openView(page, "Frequency");
  assert.match(await ui.description(page, "response"), /peaks at 2/);
  await ui.openView(page, "Properties");
  assert.match(await page.locator(".facts").textContent(), /μ0 is off by 1/);
  await ui.openView(page, "Filter");
  assert.equal((await ui.finestRow(page))[4], 0.707);
  // The tensor filter doubles it twice, so the error is three times the wave.
  await ui.openView(page, "2D");
  await page.locator('[data-map="1"][aria-label*="largest size is 2.9"]').waitFor();
});

test("a released link with c held opens by hand, and an edit that solves again says so calmly", async (t) => {
  const page = await ui.open(t, "#v=1&d=1&t=-2,-1,0.5,1,2&held=-2,-1,0,1,2");
  assert.equal(await page.getByRole("textbox", { name: "Coefficient 1" }).inputValue(), "7/6");
  await ui.press(page, "Degree: more");
  assert.match(await page.locator(".message[data-notice]").textContent(), /c is solved again/);
  await ui.press(page, "Undo");
  assert.deepEqual(await ui.shownCoefficients(page), [-1 / 12, 7 / 6, -1 / 12]);
});
