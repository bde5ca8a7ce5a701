// Work that is slow or goes wrong, and browsers that refuse things.
import assert from "node:assert/strict";
import { test } from "node:test";
import { coefficients } from "siac-lab";
import * as ui from "./harness.mjs";

const finished = (page) => page.locator('.study[aria-busy="false"] tbody tr').nth(4).waitFor();
const SLOW = {
  degree: 3,
  knots: Array.from({ length: 58 }, (_, i) => `1e${i - 29}`),
  omit: Array.from({ length: 20 }, (_, j) => 2 * j + 1),
};
const SLOW_LINK = `#v=1&d=3&t=${SLOW.knots}&omit=${SLOW.omit}`;

/** Lets a test change the jobs that the page gives its workers, or hold them back. */
function interceptJobs() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request) {
    const send = (changed) => post.call(this, changed);
    if (request.job && window.onJob) window.onJob(request, send, this);
    else send(request);
  };
}

test("errors whose squares overflow are shown, and the next study runs", async (t) => {
  const page = await ui.open(
    t,
    `#v=1&d=2&m=6&view=filter&t=${Array.from({ length: 12 }, (_, i) => `${i}e-28`)}`,
  );
  await finished(page);
  assert.match(await page.locator(".study tbody td").nth(4).textContent(), /e1\d\d$/);
  await page.evaluate((link) => (location.hash = link), ui.symmetric(2, "&view=filter"));
  await page.locator(".study td", { hasText: "4.10e−6" }).waitFor();
});

test("a worker that breaks down is reported and replaced", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&view=filter"));
  await finished(page);
  await page.evaluate(interceptJobs);
  await page.evaluate(() => {
    window.workers = new Set();
    window.onJob = (request, send, worker) => {
      if (request.job !== "level") return send(request);
      window.workers.add(worker);
      // A number where the link belongs makes the module read outside its memory, which traps.
      send(
        window.workers.size === 1
          ? { ...request, input: { request: { length: 2 ** 31 }, cells: 20 } }
          : request,
      );
    };
  });
  await ui.type(page, "Scale", "0.9");
  await page.getByText(/On 20 cells: The background worker failed/).waitFor();
  await ui.type(page, "Scale", "1");
  await page.locator(".study td", { hasText: "4.10e−6" }).waitFor();
  assert.equal(await page.evaluate(() => window.workers.size), 2);
});

test("a slow solve runs in a worker, and can be cancelled", async (t) => {
  const page = await ui.open(t, "#v=1&d=0&t=0,1,3");
  await page.evaluate(interceptJobs);
  await page.evaluate((link) => {
    window.onJob = () => undefined;
    location.hash = link;
  }, SLOW_LINK);
  await page.getByText("Solving for these knots").waitFor();
  assert.deepEqual([(await ui.knots(page)).length, await ui.shownCoefficients(page)], [58, []]);
  await page.locator(".kernel").getByRole("button", { name: "Cancel" }).click();
  await ui.frames(page);
  assert.deepEqual(await ui.knots(page), [0, 1, 3]);

  await page.evaluate((link) => {
    window.onJob = undefined;
    location.hash = `${link}&view=figures`;
  }, SLOW_LINK);
  await page.locator("[data-coefficient]").nth(33).waitFor();
  assert.deepEqual(await ui.shownCoefficients(page), [...coefficients(SLOW)]);
  assert.doesNotMatch(await page.locator(".facts").textContent(), /…/);
});

test("a second export does not cancel the first", async (t) => {
  const page = await ui.open(t);
  await page.evaluate(interceptJobs);
  await page.evaluate(
    () =>
      (window.onJob = (request, send) =>
        setTimeout(send, request.input.format === "csv" ? 1500 : 0, request)),
  );
  const names = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  for (const name of ["Share", "CSV", "JSON"]) await ui.press(page, name);
  await page.waitForEvent("download", (download) => download.suggestedFilename().endsWith("csv"));
  assert.deepEqual(names.sort(), ["siac-kernel.csv", "siac-kernel.json"]);
});

for (const [how, refuse] of [
  ["throws", "throw new DOMException('', 'SecurityError')"],
  ["is ignored", ""],
]) {
  test(`a change of address that ${how} is tried again`, async (t) => {
    const page = await ui.open(t, ui.symmetric(1));
    await page.evaluate(`history.replaceState = () => { delete history.replaceState; ${refuse} }; 0`);
    await ui.press(page, "Fractions");
    await page.waitForURL(/fractions=true/);
    assert.equal(await page.evaluate(() => Object.hasOwn(history, "replaceState")), false);
  });
}

test("a finger pans a zoomed plot as far as it moves", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&zoom=-1,1"), ui.PHONE);
  const [before, box] = [await ui.centreOf(page, 3), await page.locator("[data-plot=kernel]").boundingBox()];
  await ui.swipe(page, { x: box.x + 100, y: box.y + 80 }, 120);
  assert.ok(Math.abs((await ui.centreOf(page, 3)).x - before.x - 120) < 3);
});

test("presentation mode works with no Fullscreen API, as on an iPhone", async (t) => {
  const page = await ui.newPage(t, ui.PHONE);
  await page.addInitScript(() => {
    delete Element.prototype.requestFullscreen;
    for (const name of ["fullscreenEnabled", "fullscreenElement", "exitFullscreen"])
      delete Document.prototype[name];
    const matches = Element.prototype.matches;
    Element.prototype.matches = function (selector) {
      return matches.call(this, selector.replace(":fullscreen", ":unknown"));
    };
  });
  await page.goto(ui.site.address);
  const lab = page.locator(".lab");
  await ui.press(page, "Presentation mode");
  assert.deepEqual(await lab.boundingBox(), { x: 0, y: 0, ...ui.PHONE.viewport });
  await ui.press(page, "Presentation mode");
  assert.equal(await lab.getAttribute("data-presenting"), null);
  // Such a browser drops every rule that names this selector.
  const rules = await page.evaluate(() =>
    [...document.adoptedStyleSheets[0].cssRules].map((rule) => rule.cssText),
  );
  assert.match(rules.join(), /data-presenting/);
  assert.doesNotMatch(rules.join(), /:fullscreen/);
});
