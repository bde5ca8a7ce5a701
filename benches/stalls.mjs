// The longest that the main thread is held by the heaviest links, edits and files that we know of.
import fs from "node:fs";
import { init } from "siac-lab";
import { modalTable, report, sampleField } from "./measure.mjs";
import { OTHER_VIEWS, withBrowser } from "./page.mjs";
import { roughTriangles, vtuOf } from "./plane-fields.mjs";

/** @typedef {import("playwright-core").Page} Page */

/** In milliseconds. */
const LIMIT = 200;

/** @type {(count: number, write: (i: number) => unknown) => string} */
const list = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join();
const spread = list(58, (i) => `1e${i - 29}`);
/** Fractions of 30-digit numbers, symmetric about 0, so that entries of M_0 cancel. */
const longFractions = list(82, (i) => {
  const from = BigInt(2 * i - 81);
  const below = 10n ** 28n + (from * from) ** 3n;
  return `${from * below + from}/${below}`;
});
const KERNELS = [
  `d=0&q=16&t=${list(66, (i) => (i - 32 + 0.4 * Math.sin(i)).toFixed(3))}&boundary=shift&cells=100`,
  `d=8&q=8&t=${list(30, (i) => `${i}e-20`)}`,
  `d=3&t=${spread}&omit=${list(20, (j) => 2 * j + 1)}`,
  `d=16&t=${list(82, (i) => i - 40.5)}&omit=${list(15, (j) => 4 * j + 2)}&pin_d=3&pin_t=${spread}&pin_omit=5,30`,
  `d=16&t=${longFractions}&fractions=true&sumToOne=true`,
  `d=16&t=${list(50, (i) => 1000 + i)}&boundary=rlkv&mesh=random&cells=100&scale=0.05`,
  `d=16&t=${list(50, (i) => i - 24.5)}&mesh=random&cells=1000&time=0&scale=100`,
];

/**
 * The longest task while `act` runs and its effects are drawn.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 * @returns {Promise<number>}
 */
async function longestTask(page, act) {
  const watcher = await page.evaluateHandle(() => {
    const seen = { longest: 0, last: performance.now() };
    // A timer that runs late was held up, by a script or by the layout after it.
    const timer = setInterval(() => {
      const now = performance.now();
      [seen.longest, seen.last] = [Math.max(seen.longest, now - seen.last), now];
    });
    return { stop: () => (clearInterval(timer), seen.longest) };
  });
  await act();
  await page.waitForTimeout(600);
  return watcher.evaluate((own) => own.stop());
}

/** @type {(page: Page, state: string) => Promise<unknown>} */
const go = (page, state) => page.evaluate((link) => (location.hash = link), `#v=1&${state}`);

/** @type {(page: Page, table: Buffer | string) => Promise<void>} */
async function openFile(page, table) {
  const file = "target/many-cells";
  fs.writeFileSync(file, table);
  await page.locator(".filter-data input[type=file]").setInputFiles(file);
  await page.locator("[data-understood]", { hasText: /\d{6}/ }).waitFor({ timeout: 120_000 });
  fs.rmSync(file);
}

export function stalls() {
  return withBrowser(async (open) => {
    const [links, edits] = /** @type {number[][]} */ ([[], []]);
    for (const kernel of KERNELS) {
      for (const view of ["residuals", ...Object.keys(OTHER_VIEWS)]) {
        const page = await open("");
        links.push(await longestTask(page, () => go(page, `${kernel}&view=${view}`)));
        edits.push(await longestTask(page, () => page.locator("[data-knot]").last().press("PageUp")));
        await page.close();
      }
    }
    const files = [];
    for (const table of [
      modalTable(sampleField(1e6, 0.03)),
      Array.from({ length: 1e6 }, (_, i) => `${i},${i + 1}${`,${i % 7}`.repeat(17)}\n`).join(""),
    ]) {
      const page = await open(`#v=1&d=2&t=${list(8, (i) => i - 3.5)}&m=1&boundary=srv&view=filter`);
      files.push(await longestTask(page, () => openFile(page, table)));
      await page.close();
    }
    await init();
    const [page, vtu] = [
      await open(`#v=2&d=2&t=${list(8, (i) => i - 3.5)}&view=plane`),
      vtuOf(roughTriangles(354)),
    ];
    const mesh = await longestTask(page, async () => {
      await openFile(
        page,
        Buffer.from(vtu.toString("latin1").replace('Name="original"', 'Name="u"'), "latin1"),
      );
      await page.locator('[data-map="2"]').waitFor();
    });
    for (const [what, times] of Object.entries({
      link: links,
      edit: edits,
      "file of 1,000,000 cells": files,
      "file of 250,000 triangles": [mesh],
    }))
      report(`Longest task for a heavy ${what}, against the limit`, "ms", [Math.max(...times), LIMIT], {
        atMost: 1,
      });
  });
}
