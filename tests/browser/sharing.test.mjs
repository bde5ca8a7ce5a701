// Links, saved files and exports.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { coefficients, evaluate, exactCoefficients, exactMatrix, matrix } from "siac-lab";
import { installCommand } from "../../scripts/lib/browsers.mjs";
import { findProgram } from "../../scripts/lib/shell.mjs";
import * as ui from "./harness.mjs";

const SPEC = {
  degree: 3,
  knots: ["-4", "-3", "-3", "-1/3", "0", "0", "0", "0", "1.25", "3", "4.1"],
  omit: [1],
  derivative: 1,
};
const LINK = `#v=1&d=3&t=${SPEC.knots}&omit=1&m=1`;

test("the address follows the state without adding to the history", async (t) => {
  const page = await ui.open(t, "#v=1&d=1&t=-2,-1/3,0,1,2");
  const entries = await page.evaluate(() => history.length);
  await ui.drag(page, 3, 30);
  await ui.press(page, "Frequency", "tab");
  await page.waitForURL(/-1\/3.*view=frequency/);
  const before = await ui.knots(page);
  await page.reload();
  await page.locator("[data-plot=response]").waitFor();
  assert.deepEqual([await ui.knots(page), await page.evaluate(() => history.length)], [before, entries]);
});

test("a broken or newer link gets a message as text, and the last good kernel stays", async (t) => {
  const page = await ui.open(t, "#v=1&d=1&t=0,1,<img src=x onerror=alert(1)>");
  assert.match(await ui.alerts(page), /Knot t_2: "<img src=x/);
  await ui.drag(page, 3, 25);
  const before = await ui.knots(page);
  await page.evaluate(() => (location.hash = "#v=2&d=1&t=0,1,2"));
  await page.getByText("from a newer siac-lab").waitFor();
  assert.deepEqual([await ui.knots(page), await page.locator("img").count()], [before, 0]);
});

test("version 1 links and files open whole", async (t) => {
  const page = await ui.open(t, ui.fixture("state-v1.link").trim());
  await ui.press(page, "Share");
  assert.deepEqual(
    JSON.parse(await ui.downloaded(page, "Save file")),
    JSON.parse(ui.fixture("state-v1.json")),
  );

  const other = await ui.open(t);
  await ui.press(other, "Share");
  await ui.upload(other, "Open file…", "saved.json", `\ufeff${ui.fixture("state-v1.json")}`);
  await other.waitForURL(page.url());
  await ui.press(other, "Share");
  await ui.upload(other, "Open file…", "<b>new</b>.json", '{"format": "siac-lab", "version": 2}');
  await other.getByText(/<b>new<\/b>.json: .*newer siac-lab/).waitFor();
  assert.equal(other.url(), page.url());
});

test("tables export with every digit", async (t) => {
  const page = await ui.open(t, LINK);
  await ui.press(page, "Share");
  const json = JSON.parse(await ui.downloaded(page, "JSON"));
  assert.deepEqual(
    [json.knots, json.coefficients, json.exactCoefficients, json.matrix, json.exactMatrix],
    [SPEC.knots, [...coefficients(SPEC)], exactCoefficients(SPEC), matrix(SPEC), exactMatrix(SPEC)],
  );
  const rows = (await ui.downloaded(page, "CSV"))
    .toString()
    .split("\n")
    .map((row) => row.split(","));
  const column = (name, i) => rows.filter(([quantity]) => quantity === name).map((row) => row[i]);
  assert.deepEqual(
    [column("c_integral_one", 3).map(Number), column("M0", 4)],
    [json.coefficients, json.exactMatrix.flat()],
  );

  await page.evaluate((link) => (location.hash = link), ui.symmetric(1));
  await ui.frames(page);
  const latex = (await ui.downloaded(page, "LaTeX")).toString().replace(/\s+|\[2pt\]/g, "");
  assert.ok(
    latex.includes(String.raw`\frac{1}{12}\left[\begin{array}{r}-1\\14\\-1\end{array}\right]`),
    latex,
  );
  assert.ok(latex.includes(String.raw`1&1&1\\-3&0&3\\7&1&7`), latex);
});

const XS = [-5, -4, -3.3, -3, -1 / 3, -0.01, 0, 0.7, 3, 4.05, 4.1];
const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });
const list = XS.map((x) => x.toExponential(17)).join();
const LANGUAGES = {
  Python: {
    program: findProgram(["python3", "python"]),
    install: { apt: "python3", brew: "python", winget: "Python.Python.3.13" },
    file: "main.py",
    main: `for x in [${list}]: print(siac_kernel(x))`,
    run: (program, file) => run(program, file),
  },
  C: {
    program: findProgram(["cc", "gcc", "clang"]),
    install: { apt: "gcc", brew: "gcc", winget: "LLVM.LLVM" },
    file: "main.c",
    main: `#include <stdio.h>\nint main(void) { double xs[] = {${list}}; for (int i = 0; i < ${XS.length}; i++) printf("%.17g\\n", siac_kernel(xs[i])); }`,
    run: (program, file) =>
      run(program, "-std=c99", "-Wall", "-Werror", file, "-o", `${file}.exe`) + run(`${file}.exe`),
  },
  Rust: {
    program: "rustc",
    install: { apt: "rustc", brew: "rust", winget: "Rustlang.Rustup" },
    file: "main.rs",
    main: `fn main() { for x in [${list}] { println!("{:e}", siac_kernel(x)); } }`,
    run: (program, file) => run(program, "-Dwarnings", file, "-o", `${file}.exe`) + run(`${file}.exe`),
  },
};

for (const [name, language] of Object.entries(LANGUAGES)) {
  test(`the exported ${name} function agrees with evaluate`, async (t) => {
    if (ui.lacks(t, language.program, installCommand(language.install))) return;
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "siac-lab-"));
    t.after(() => fs.rmSync(folder, { recursive: true }));
    for (const [link, spec] of [
      [LINK, SPEC],
      ["#v=1&d=0&t=-4,0.7,3", { degree: 0, knots: [-4, 0.7, 3] }],
    ]) {
      const page = await ui.open(t, link);
      await ui.press(page, "Share");
      const code = (await ui.downloaded(page, name)).toString();
      assert.match(code, /each B-spline B_j has integral 1/);
      const file = path.join(folder, language.file);
      fs.writeFileSync(file, `${code}\n${language.main}\n`);
      const [found, expected] = [
        language.run(language.program, file).trim().split("\n").map(Number),
        evaluate(spec, XS),
      ];
      expected.forEach((value, i) =>
        assert.ok(
          Math.abs(found[i] - value) < 1e-14 * Math.max(...expected),
          `at ${XS[i]}: ${found[i]} is not ${value}`,
        ),
      );
    }
  });
}

test("every plot exports as SVG and PNG", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&theme=dark"));
  const exported = new Set();
  for (const view of ["Residuals", "Frequency", "Filter"]) {
    await ui.press(page, view, "tab");
    if (view === "Filter") await page.locator(".study tbody tr").nth(4).waitFor();
    await ui.press(page, "Share");
    for (const plot of await ui.attributes(page, "select[aria-label=Plot] option", "value")) {
      await page.getByRole("combobox", { name: "Plot" }).selectOption(plot);
      const [svg, png] = [await ui.downloaded(page, "SVG"), await ui.downloaded(page, "PNG")];
      const parsed = await page.evaluate((text) => {
        const figure = new DOMParser().parseFromString(text, "image/svg+xml");
        return [
          figure.documentElement.getAttribute("width"),
          figure.querySelector("polygon").getAttribute("fill"),
          figure.querySelectorAll("polyline").length > 5,
        ];
      }, svg.toString());
      assert.deepEqual([...parsed, png.readUInt32BE(16)], ["720", "#FFFFFF", true, 2160], plot);
      exported.add(plot);
      // Browsers drop downloads that come too fast.
      await page.waitForTimeout(250);
    }
    await page.keyboard.press("Escape");
  }
  assert.equal(exported.size, 9);
});
