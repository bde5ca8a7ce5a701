// The explorer in other people's pages: as an element, in a frame, and in a slide deck.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as ui from "./harness.mjs";

const LINEAR = "#v=1&d=1&t=-2,-1,0,1,2";
const LIBRARY = '<script type="module" src="lib/siac-lab.js"></script>';

test("changing the element's attributes keeps the reader's edits, unless the state is set", async (t) => {
  const page = await ui.hostPage(t, `${LIBRARY}<siac-lab state="${LINEAR}&theme=light"></siac-lab>`);
  await ui.drag(page, 2, 30);
  const edited = await ui.knots(page);
  const change = async (name, value) => {
    await page
      .locator("siac-lab")
      .evaluate(
        (lab, [name, value]) => (value ? lab.setAttribute(name, value) : lab.removeAttribute(name)),
        [name, value],
      );
    await ui.frames(page);
    return [await ui.knots(page), await page.locator(".lab").getAttribute("data-theme")];
  };
  assert.deepEqual(await change("theme", "dark"), [edited, "dark"]);
  assert.equal(await page.getByRole("button", { name: "Undo" }).getAttribute("aria-disabled"), "false");
  assert.deepEqual(await change("theme", ""), [edited, "light"]);
  assert.deepEqual(await change("panels", "kernel"), [edited, "light"]);
  assert.equal(await page.locator(".matrix").count(), 0);
  assert.deepEqual(await change("state", "#v=1&d=9"), [edited, "light"]);
  assert.match(await ui.alerts(page), /link is broken/);
  assert.deepEqual(await change("state", "#v=1&d=0&t=0,1&theme=dark"), [[0, 1], "dark"]);
});

test("a link copied from an element opens the host page with that explorer as it was", async (t) => {
  const body = `${LIBRARY}${`<siac-lab state="${LINEAR}" panels="toolbar kernel"></siac-lab>`.repeat(2)}`;
  const page = await ui.hostPage(t, body, { permissions: ["clipboard-read", "clipboard-write"] }, "#part-2");
  const second = page.locator("siac-lab").last();
  await second.locator('[data-knot="1"]').press("ArrowRight");
  for (const name of ["Share", "Copy link"]) await second.getByRole("button", { name }).click();
  const [edited, link] = [await ui.knots(page), await page.evaluate(() => navigator.clipboard.readText())];
  const other = await page.context().newPage();
  await other.goto(link);
  await other.locator("[data-knot]").nth(9).waitFor();
  assert.deepEqual([await ui.knots(other), new URL(link).hash], [edited, "#part-2"]);
  assert.notDeepEqual(edited.slice(5), edited.slice(0, 5));
});

test("a menu in an element closes when the focus leaves it, either way", async (t) => {
  const page = await ui.hostPage(t, `${LIBRARY}<siac-lab></siac-lab>`);
  const opener = page.getByRole("button", { name: "Lessons", exact: true });
  for (const [from, key] of [
    [page.locator(".lesson-menu button").last(), "Tab"],
    [opener, "Shift+Tab"],
  ]) {
    await opener.click();
    await page.getByText("Your own knots come back").click();
    assert.equal(await opener.getAttribute("aria-expanded"), "true");
    await from.press(key);
    assert.equal(await opener.getAttribute("aria-expanded"), "false");
  }
});

test("an element and arrays from another frame are accepted", async (t) => {
  const page = await ui.hostPage(
    t,
    '<iframe width="1200" height="700" srcdoc="<!doctype html><body>"></iframe>',
  );
  const filtered = await page.evaluate(async (state) => {
    const [lab, other] = [await import("./lib/siac-lab.js"), document.querySelector("iframe").contentWindow];
    await lab.mount(other.document.body, { state });
    const field = lab.readField(other.Uint8Array.from(new TextEncoder().encode("0,1,4\n1,2,4")).buffer);
    return [...lab.filter(field, { at: other.Float64Array.of(1), out: new other.Float64Array(1) })];
  }, LINEAR);
  assert.deepEqual(filtered, [4]);
  const frame = page.frameLocator("iframe");
  await ui.drag(page, 2, 30, frame);
  assert.ok((await ui.knots(frame))[2] > 0.1);
  await ui.assertSolved(frame, 1);
  assert.match(await ui.description(frame, "kernel"), /3 B-splines/);
});

async function deck(t, options) {
  const reveal = "../node_modules/reveal.js/dist/reveal";
  const slide = `<siac-lab state="${LINEAR}&zoom=-1.5,1.5" panels="kernel"></siac-lab>`;
  const page = await ui.hostPage(
    t,
    `<link rel="stylesheet" href="${reveal}.css"><script src="${reveal}.js"></script>${LIBRARY}
    <div class="reveal"><div class="slides"><section>Before</section><section>${slide}</section><section>After</section></div></div>
    <script>Reveal.initialize({ width: 700, height: 400, transition: "none", scrollActivationWidth: null })</script>`,
    options,
    "#/1",
  );
  await page.locator("[data-knot]").first().waitFor();
  await ui.frames(page);
  return page;
}

test("in reveal.js, a touch drag moves the knot and not the slide", async (t) => {
  const page = await deck(t, { hasTouch: true });
  const slide = () => page.evaluate(() => window.Reveal.getIndices().h);
  const from = await ui.centreOf(page, 2);
  await ui.swipe(page, from, 150);
  assert.equal(await slide(), 1);
  const to = await ui.centreOf(page, 2);
  assert.ok(Math.abs(to.x - from.x - 150) < 8, `from ${from.x} to ${to.x}`);
  await ui.swipe(page, { x: 400, y: 760 }, 150);
  assert.equal(await slide(), 0, "a swipe beside the explorer still turns it");
});

test("under reveal.js's scale, a pan follows the hand and the canvas is sharp", async (t) => {
  const page = await deck(t);
  const canvas = page.locator("[data-plot=kernel]");
  const sizes = () =>
    canvas.evaluate((own) => [own.width, own.getBoundingClientRect().width, own.clientWidth]);
  for (const width of [1366, 1000]) {
    await page.setViewportSize({ width, height: 768 });
    await ui.frames(page);
    await ui.frames(page);
    const [pixels, shown, laidOut] = await sizes();
    assert.ok(Math.abs(pixels - shown) <= 2 && shown > 1.3 * laidOut, `${pixels} pixels on ${shown}`);
  }
  const [before, box] = [await ui.centreOf(page, 2), await canvas.boundingBox()];
  await page.mouse.move(box.x + 300, box.y + 60);
  await page.mouse.down();
  await page.mouse.move(box.x + 400, box.y + 60, { steps: 5 });
  await page.mouse.up();
  await ui.frames(page);
  assert.ok(Math.abs((await ui.centreOf(page, 2)).x - before.x - 100) < 2);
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
    [0, 4],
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

test("with only one of the Filter and 2D views, the study has that view's dimension", async (t) => {
  for (const [panel, other, finest] of [
    ["plane", "filter", "80"],
    ["filter", "plane", "320"],
  ]) {
    const page = await ui.hostPage(
      t,
      `${LIBRARY}<siac-lab state="${LINEAR}&view=${other}" panels="kernel ${panel}"></siac-lab>`,
    );
    assert.equal(await page.locator('.study[aria-busy="false"] tbody th').last().textContent(), finest);
  }
});

test("an explorer keeps its knots when the host's script makes the module restart", async (t) => {
  const page = await ui.hostPage(t, `${LIBRARY}<siac-lab state="${LINEAR}"></siac-lab>`);
  await ui.drag(page, 2, 30);
  await ui.frames(page);
  const edited = await ui.knots(page);
  const message = await page.evaluate(async () => {
    const { filterToCsv } = await import("./lib/siac-lab.js");
    const trap = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
    try {
      filterToCsv({ degree: 0, edges: [0, 1], modes: [1] }, {}, trap);
    } catch (error) {
      return error.message;
    }
  });
  assert.match(message, /restarted/);
  await ui.frames(page);
  assert.deepEqual(await ui.knots(page), edited);
  await ui.drag(page, 2, -20);
  assert.notDeepEqual(await ui.knots(page), edited);
});
