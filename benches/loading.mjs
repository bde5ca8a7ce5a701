// The time from asking for the page to the first knot that can be dragged, on an ordinary line.
import fs from "node:fs";
import { serve } from "../bin/server.mjs";
import { launchChromium } from "../scripts/lib/browsers.mjs";
import { inTurns, report } from "./measure.mjs";

/** 10 Mbit/s in bytes a second, with 40 ms of latency. */
const LINE = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };
const TARGET_MILLISECONDS = 1500;

/**
 * Runs in the page.
 * @returns {Promise<number>} the time since the navigation began, once a knot has been painted
 */
async function firstKnot() {
  while (!document.querySelector("[data-knot]")) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return performance.now();
}

/**
 * Runs in the page.
 * @param {string[]} files
 * @returns {Promise<number>} the time since the navigation began, once these have arrived
 */
async function download(files) {
  await Promise.all(files.map(async (file) => (await fetch(file)).arrayBuffer()));
  return performance.now();
}

export async function loading() {
  const server = await serve("dist", 0);
  const browser = await launchChromium();
  /** @type {(file: string, time: (page: import("playwright-core").Page) => Promise<number>) => Promise<number>} */
  const withEmptyCache = async (file, time) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    const client = await page.context().newCDPSession(page);
    await client.send("Network.enable");
    await client.send("Network.emulateNetworkConditions", LINE);
    await page.goto(server.address + file, { waitUntil: "commit" });
    return time(page).finally(() => page.close());
  };
  // Only a lesson fetches the typesetters and the face for mathematics.
  const isForLessons = (/** @type {string} */ name) => /^(markdown|tex|stix-two-math)-/.test(name);
  const files = fs
    .readdirSync("dist/assets")
    .filter((name) => !isForLessons(name))
    .map((name) => `assets/${name}`);
  const times = await inTurns(
    () => withEmptyCache("", (page) => page.evaluate(firstKnot)),
    () => withEmptyCache("FONT-LICENSE.txt", (page) => page.evaluate(download, files)),
  );
  report("First draggable knot, against the limit", "ms", [times[0], TARGET_MILLISECONDS], { atMost: 1 });
  report("The same against only downloading the site's files", "ms", times);
  await browser.close();
  server.close();
}
