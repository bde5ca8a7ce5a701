// A lecturer's own lesson: written in the page, saved three ways, and presented.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/lib/browsers.mjs";
import { lacks } from "../common/tools.mjs";
import * as ui from "./harness.mjs";

const TITLE = "Week 3 </script><b>";
const STEPS = [
  {
    title: "Three hats",
    text: "Each column of $M_0$ is a **hat**.",
    knots: [-2, -1, 0, 1, 2],
    panel: ".matrix",
  },
  {
    title: "One moved",
    text: "Now $\\frac{1}{2}$.\n\n## No new step",
    knots: [-2, -1, 0.5, 1, 2],
    panel: "[data-plot=summary]",
  },
  {
    title: "At a wall",
    text: "Café $x^2$\n\n> Drag it.",
    knots: [0, 1, 2, 3, 5],
    panel: "[data-plot=damping]",
  },
];
const titles = (page) => page.locator(".step-list button").allTextContents();
const field = (page, name) => page.getByRole("textbox", { name, exact: true });

async function writeLesson(t) {
  const page = await ui.open(t, ui.symmetric(1), { permissions: ["clipboard-read", "clipboard-write"] });
  for (const name of ["Lessons", "Write a lesson"]) await ui.press(page, name);
  await field(page, "Lesson title").fill(TITLE);
  for (const [i, { title, text, knots }] of STEPS.entries()) {
    await ui.type(page, "Knots", knots.join(", "));
    if (i === 1) await ui.press(page, "Enlarge the summary plot");
    if (i === 2) await ui.openView(page, "Frequency");
    await ui.press(page, "Add step");
    await page.keyboard.type(title);
    await field(page, "Step text").fill(text);
    await page.locator(".preview math").waitFor();
    if (i === 1) await page.keyboard.press("Escape");
    if (i === 2) await page.getByLabel("Shows").selectOption("damping");
  }
  return page;
}

async function assertPresents(page) {
  for (const [i, key] of [
    [0],
    [1, "PageDown"],
    [2, "ArrowRight"],
    [2, "PageDown"],
    [1, "PageUp"],
    [0, "ArrowLeft"],
  ]) {
    if (key) await page.keyboard.press(key);
    await ui.atStep(page, STEPS[i].title);
    assert.deepEqual(await ui.knots(page), STEPS[i].knots);
    assert.equal(await page.locator(".chapter").textContent(), `${i + 1} of 3 · ${TITLE}`);
    assert.deepEqual([await page.locator(".lesson math").count(), await ui.alerts(page)], [1, ""]);
    for (const [j, { panel }] of STEPS.entries())
      assert.equal(await page.locator(panel).isVisible(), i === j, `${i} ${panel}`);
  }
}

async function presentInFirefox(t, address) {
  const executablePath = findFirefox();
  if (lacks(t, executablePath, "Install Firefox")) return;
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.goto(address);
  for (const { title, knots } of STEPS) {
    const isShown = (title, knots) =>
      document.querySelector(".lesson h2")?.textContent === title &&
      document.querySelector(".lesson math").getBoundingClientRect().width > 0 &&
      [...document.querySelectorAll("[data-knot]")].map((knot) => knot.ariaValueNow).join() === knots;
    await page.waitForFunction(isShown, {}, title, knots.join());
    await page.keyboard.press("PageDown");
  }
}

test("three steps are written, saved each way, opened in a fresh profile and presented by keys", async (t) => {
  const author = await writeLesson(t);
  const markdown = await ui.downloaded(author, "Save Markdown");
  await ui.press(author, "Copy lesson link");
  const link = await author.evaluate(() => navigator.clipboard.readText());
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "siac-lab-lesson-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const [file, again] = ["week3.html", "again.html"].map((name) => path.join(folder, name));
  fs.writeFileSync(file, await ui.downloaded(author, "Save offline page"));

  const byFile = await ui.open(t);
  await ui.press(byFile, "Lessons");
  await ui.upload(byFile, "Open a lesson…", "week3.md", markdown);
  await assertPresents(byFile);

  const byLink = await ui.newPage(t);
  await byLink.goto(link);
  await assertPresents(byLink);

  const offline = await ui.newPage(t, { offline: true });
  await offline.goto(pathToFileURL(file).href);
  await assertPresents(offline);
  assert.equal(await offline.title(), TITLE);

  // The offline page can make another, with no site to fetch from.
  for (const name of ["Lessons", "Edit a copy of this lesson"]) await ui.press(offline, name);
  assert.deepEqual(await ui.downloaded(offline, "Save Markdown"), markdown);
  fs.writeFileSync(again, await ui.downloaded(offline, "Save offline page"));
  await t.test("the offline page in Firefox", (t) => presentInFirefox(t, pathToFileURL(again).href));
  await t.test("the link in Firefox", (t) => presentInFirefox(t, link));
});

test("steps are reordered, updated and deleted, with undo", async (t) => {
  const page = await writeLesson(t);
  const [hats, moved, wall] = STEPS.map(({ title }) => title);
  await ui.press(page, "Move step up");
  assert.deepEqual(await titles(page), [hats, wall, moved]);
  await ui.press(page, "Delete step");
  assert.deepEqual([await titles(page), await ui.knots(page)], [[hats, moved], STEPS[1].knots]);
  for (let i = 0; i < 2; i++) await page.keyboard.press("Control+z");
  assert.deepEqual(await titles(page), [hats, moved, wall]);

  const differs = () => page.locator(".differs").isVisible();
  await ui.press(page, moved);
  assert.equal(await differs(), false);
  await ui.type(page, "Knots", "0, 1, 2, 4, 8");
  assert.equal(await differs(), true);
  await ui.press(page, "Update step");
  assert.equal(await differs(), false);
  assert.match(String(await ui.downloaded(page, "Save Markdown")), /t=0,1,2,4,8&show=summary\n/);
  await ui.press(page, "Undo in the lesson");
  assert.deepEqual(await ui.knots(page), STEPS[1].knots);
  await ui.press(page, "Discard draft");
  await ui.press(page, "Undo in the lesson");

  await field(page, "Step text").fill("a".repeat(50_001));
  assert.match(await ui.alerts(page), /past the limit of 50 kB/);
  await field(page, "Step text").fill("Fine.\n$\\nonsense$");
  await page.getByText(/Line 2: .*\\nonsense/).waitFor();
  await ui.press(page, "Play");
  await ui.atStep(page, moved);
  await ui.press(page, "Leave the lesson");
  assert.deepEqual(await titles(page), [hats, moved, wall]);
});

test("a draft survives a reload, another lesson, a second draft and a second tab", async (t) => {
  const page = await writeLesson(t);
  const written = await titles(page);
  await page.reload();
  await page.locator(".step-list button").first().waitFor();
  assert.deepEqual(
    [await titles(page), await field(page, "Step text").inputValue()],
    [written, STEPS[2].text],
  );

  for (const name of ["Lessons", "Peano's formula", "Lessons", "Edit a copy of this lesson", "Play"])
    await ui.press(page, name);
  await page.locator('[data-knot="3"]').press("End");
  await page.getByText("The area is now 2.").waitFor();

  const tab = await page.context().newPage();
  await tab.goto(ui.site.address);
  for (const each of [tab, page]) for (const name of ["Lessons", `Edit ${TITLE}`]) await ui.press(each, name);
  assert.deepEqual(await titles(page), written);
  await field(tab, "Step title").fill("From the other tab");
  await page.getByRole("button", { name: "From the other tab" }).waitFor();
});

test("a browser that keeps nothing says so, and the lesson can still be saved", async (t) => {
  const page = await ui.open(t);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new Error("Full");
    };
  });
  for (const name of ["Lessons", "Write a lesson", "Add step"]) await ui.press(page, name);
  assert.match(await ui.alerts(page), /will not keep the draft/);
  assert.match(String(await ui.downloaded(page, "Save Markdown")), /## Step 1\n\n#v=1&d=2/);
});
