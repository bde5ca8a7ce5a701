import assert from "node:assert/strict";
import { test } from "node:test";
import * as ui from "./harness.mjs";

const STEPS = [
  [(page) => ui.drag(page, 1, 400), /at 0.5 now comes 2 times.*C⁰/],
  [(page) => ui.type(page, "B-splines", "3"), /2 of the 3 coefficients turned negative/],
  [(page) => page.locator('[data-knot="0"]').press("ArrowLeft"), /sum of −2.1, −1, 0, which is −3.1/],
  [(page) => ui.type(page, "Degree", "3"), /\[−82, 933, −5514, 24446, −5514, 933, −82\] over 15120/],
  [(page) => ui.drag(page, 3, 20), /fails at degree 1/],
  [(page) => page.getByRole("slider", { name: "Wall distance" }).fill("0"), /from 0.830051 to 175.928/],
  [(page) => ui.drag(page, 3, 20), /order fell to 3.0/],
  [(page) => ui.press(page, "Keep the order").then(() => ui.drag(page, 2, 20)), /order is 5/],
  [(page) => ui.press(page, "Tune").then(() => ui.press(page, "Search")), /from 0.004\d+ to 1.\d+e−5/],
  [(page) => page.getByLabel("Family").selectOption("edges"), /measured order is (4.[6-9]|5)/],
  [(page) => ui.type(page, "Degree", "11"), /At degree 11 .* keeps 1[456]/],
];

test("each lesson notices when it is done, and leaving gives back the reader's work", async (t) => {
  const page = await ui.open(t, "#v=1&d=1&t=-2,-1/3,0,1,2");
  await ui.drag(page, 3, 30);
  const own = await ui.knots(page);
  await ui.press(page, "Lessons");
  await ui.press(page, "B-splines and repeated knots");
  for (const [i, [act, outcome]] of STEPS.entries()) {
    if (i === 6) await page.locator('.study[aria-busy="false"] tbody tr').nth(4).waitFor();
    assert.equal(await page.locator(".outcome").textContent(), "", `lesson ${i + 1} starts undone`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), 768);
    await act(page);
    assert.match(await page.locator(".outcome p").textContent(), outcome);
    await page.keyboard.press("Escape");
    await ui.press(page, i < STEPS.length - 1 ? "Next" : "Finish");
  }
  assert.deepEqual(await ui.knots(page), own);
  await ui.press(page, "Undo");
  assert.deepEqual(await ui.knots(page), [-2, -1 / 3, 0, 1, 2]);
});

test("the reader's work survives a reload during a lesson", async (t) => {
  const page = await ui.open(t, "#v=1&d=0&t=0,1,3");
  await ui.press(page, "Lessons");
  await ui.press(page, "What a wall costs");
  await page.waitForURL(/preset=rs/);
  await page.reload();
  await ui.press(page, "Leave the lesson");
  assert.deepEqual(await ui.knots(page), [0, 1, 3]);
});
