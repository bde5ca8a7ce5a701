// Offline, embedded, on paper, at a projector, with assistive technology, and in Firefox.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { exactCoefficients } from "siac-lab";
import { findFirefox, installCommand } from "../../scripts/lib/browsers.mjs";
import * as ui from "./harness.mjs";

const OFFLINE = pathToFileURL("dist/siac-lab.html").href;

test("the offline file works from disk with no network, worker included", async (t) => {
  const hosted = await ui.open(t);
  await ui.press(hosted, "Share");
  assert.ok(
    (await ui.downloaded(hosted, "Download this page as one file", "link")).equals(
      fs.readFileSync("dist/siac-lab.html"),
    ),
  );

  const page = await ui.newPage(t, { offline: true });
  await page.goto(OFFLINE + ui.symmetric(16, "&fractions=true"));
  const exact = await page.locator("[data-exact]").first().getAttribute("data-exact");
  assert.equal(exact, exactCoefficients({ degree: 16, knots: await ui.knots(page) })[0]);
  assert.equal(page.workers().length, 1);
  assert.ok(await page.evaluate(() => [...document.fonts].every((face) => face.status === "loaded")));
});

test("two explorers share a page, and leave its styles, address and keys alone", async (t) => {
  const page = await ui.newPage(t);
  const address = `${ui.site.address}host.html#slide-3`;
  const body = `<!doctype html><link rel="icon" href="data:,"><style>button, td { display: none } body { font: 40px monospace; letter-spacing: 9px }</style>
    <p class="lab note">Host</p><div id="first"></div>
    <siac-lab state="#v=1&d=1&t=0,1,2,3,4" panels="kernel coefficients"></siac-lab><siac-lab id="broken" state="#v=1&d=<b>"></siac-lab>
    <script type="module">
      import { mount } from "./lib/siac-lab.js";
      window.keys = [];
      addEventListener("keydown", (event) => keys.push(event.key));
      window.first = await mount(document.querySelector("#first"), { state: { degree: 0, knots: [0, "1/2", 2] }, theme: "dark" });
    </script>`;
  await page.route("**/host.html", (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.goto(address);
  const [first, second] = [page.locator("#first"), page.locator("siac-lab").first()];
  await second.locator("[data-knot]").first().waitFor();
  assert.deepEqual(
    [await second.locator(".matrix, [role=tab]").count(), await first.getByRole("tab").count()],
    [0, 5],
  );
  assert.match(await page.locator("#broken").textContent(), /link is broken.*"<b>"/);

  await page.evaluate(() => document.body.append(document.querySelector("siac-lab")));
  const moved = page.locator("siac-lab").last();
  await moved.scrollIntoViewIfNeeded();
  await ui.drag(page, 2, 30, moved);
  await ui.assertSolved(moved, 1);
  assert.deepEqual(await ui.knots(first), [0, 0.5, 2]);
  const dragged = await ui.knots(moved);
  await first.locator('[data-knot="1"]').press("ArrowRight");
  await first.locator('[data-knot="1"]').press("Control+z");
  await page.locator("p.lab").click();
  await page.keyboard.press("Control+z");
  await ui.frames(page);
  assert.deepEqual([await ui.knots(first), await ui.knots(moved)], [[0, 0.5, 2], dragged]);
  const host = await page.evaluate(() => [
    window.keys.join(),
    getComputedStyle(document.querySelector("p")).fontSize,
    location.href,
    window.first.link(),
  ]);
  assert.deepEqual(host, ["Control,Control,z", "40px", address, "#v=1&d=0&t=0,1/2,2&theme=dark"]);
  await page.evaluate(() => window.first.destroy());
  assert.equal(await first.locator("*").count(), 0);
});

for (const [colorScheme, device] of [
  ["light", {}],
  ["dark", {}],
  ["light", ui.PHONE],
]) {
  test(`axe finds no violation in any ${colorScheme} view${device.isMobile ? " on a phone" : ""}`, async (t) => {
    const page = await ui.open(t, "#v=1&d=2&t=-3,-2,-1,0,0,1,2,3&pin_d=1&pin_t=0,1,2", {
      colorScheme,
      ...device,
    });
    await page.evaluate(axe.source);
    const check = async (what) => {
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        [],
        what,
      );
    };
    for (const view of ["Frequency", "Figures", "Solvers", "Filter", "Residuals"]) {
      await ui.press(page, view, "tab");
      if (view === "Filter") await page.locator(".study tbody tr").nth(4).waitFor();
      await check(view);
    }
    for (const button of [
      "Fractions",
      "Hold c",
      "More",
      "Share",
      "Lessons",
      "What a wall costs",
      "Presentation mode",
    ]) {
      await ui.press(page, button);
      await check(button);
    }
  });
}

test("presentation mode enlarges the type, and printing is light and on one page", async (t) => {
  const page = await ui.open(t, "", { colorScheme: "dark" });
  const fontSize = () => page.locator(".lab").evaluate((lab) => parseFloat(getComputedStyle(lab).fontSize));
  const before = await fontSize();
  await ui.press(page, "Presentation mode");
  assert.ok((await fontSize()) > 1.2 * before);
  await page.waitForFunction(() => document.fullscreenElement);
  await ui.press(page, "Presentation mode");
  await page.evaluate(() =>
    addEventListener(
      "beforeprint",
      () => (window.printedTheme = document.querySelector(".lab").dataset.theme),
    ),
  );
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  assert.deepEqual(
    [pdf.match(/\/Type \/Page\b/g).length, await page.evaluate(() => window.printedTheme)],
    [1, "light"],
  );
});

test("Firefox: a drag, and the worker", async (t) => {
  const executablePath = findFirefox();
  if (
    ui.lacks(
      t,
      executablePath,
      installCommand({ apt: "firefox-esr", brew: "--cask firefox", winget: "Mozilla.Firefox" }),
    )
  )
    return;
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    defaultViewport: { width: 1366, height: 768 },
  });
  t.after(() => firefox.close());
  for (const address of [ui.site.address, OFFLINE]) {
    const page = await firefox.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(address + ui.symmetric(2, "&view=filter"));
    const { x, y } = await (await page.waitForSelector('[data-knot="3"]')).boundingBox();
    await page.mouse.move(x + 12, y + 12);
    await page.mouse.down();
    await page.mouse.move(x + 37, y + 12, { steps: 3 });
    await page.mouse.up();
    await page.waitForFunction(
      () => document.querySelector(".study tbody tr:nth-child(5) td:nth-child(7)")?.textContent === "3.00",
    );
    assert.deepEqual(errors, []);
  }
});
