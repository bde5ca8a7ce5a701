// Exports, each tried in the program that it is for.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { coefficients, evaluate, exactCoefficients, exactMatrix, matrix } from "siac-lab";
import { installCommand } from "../../scripts/lib/browsers.mjs";
import { capture, findProgram } from "../../scripts/lib/shell.mjs";
import { lacks, run, scratchFolder } from "../common/tools.mjs";
import * as ui from "./harness.mjs";

const SPEC = {
  degree: 3,
  knots: ["-4", "-3", "-3", "-1/3", "0", "0", "0", "0", "1.25", "3", "4.1"],
  omit: [1],
  derivative: 1,
};
const LINK = `#v=1&d=3&t=${SPEC.knots}&omit=1&m=1`;

async function exported(t, link, format) {
  const page = await ui.open(t, link);
  await ui.press(page, "Share");
  return (await ui.downloaded(page, format)).toString();
}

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
    [column("c_integral_one", 3).map(Number), column("M0", 4).map((text) => text.replace(/^'/, ""))],
    [json.coefficients, json.exactMatrix.flat()],
  );

  const averaged = JSON.parse(await exported(t, "#v=2&d=0&q=2&t=-2.5,-1.5,-0.2,0.5,1.5,2.5", "JSON"));
  assert.deepEqual(
    [averaged.exactRightHandSide.join(" "), averaged.coefficients],
    ["1 0 -1/2 0 1/2", [...coefficients(averaged)]],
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
/** The positions that are whole are given as integers and as singles too, where a language has them. */
const list = XS.map((x) => x.toExponential(17)).join();
const LANGUAGES = {
  Python: {
    program: ["python3", "python", "/usr/bin/python3"].find(
      (name) => capture(name, ["-c", "import numpy"]) === "",
    ),
    install: { apt: "python3-numpy", brew: "numpy", winget: "Python.Python.3.13" },
    file: "main.py",
    main: `import numpy\nfor x in [${list}]: print(float(siac_kernel(numpy.float32(x) if x % 1 == 0 else x)))`,
    run: (program, file) => run(program, file),
  },
  MATLAB: {
    program: findProgram(["octave-cli"]),
    install: { apt: "octave", brew: "octave", winget: "GNU.Octave" },
    file: "main.m",
    first: "1;\n",
    main: `for x = [${list}]; if x == 0; x = single(x); elseif x == round(x); x = int32(x); end; printf("%.17g\\n", siac_kernel(x)); end`,
    run: (program, file) => run(program, "--no-history", "--norc", file),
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
    if (lacks(t, language.program, installCommand(language.install))) return;
    const folder = scratchFolder(t);
    for (const [link, spec] of [
      [LINK, SPEC],
      [
        "#v=2&d=1&q=3&t=-2,-1/3,-0.33,0,0,1.5",
        { degree: 1, averages: 3, knots: [-2, "-1/3", -0.33, 0, 0, 1.5] },
      ],
      ["#v=1&d=0&t=-4,0.7,3", { degree: 0, knots: [-4, 0.7, 3] }],
    ]) {
      const code = await exported(t, link, name);
      assert.match(code, /each B-spline B_j has integral 1/);
      const file = path.join(folder, language.file);
      fs.writeFileSync(file, `${language.first ?? ""}${code}\n${language.main}\n`);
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

test("fractions and long integers stay as written in a spreadsheet", async (t) => {
  const ssconvert = findProgram(["ssconvert"]);
  if (lacks(t, ssconvert, installCommand({ apt: "gnumeric", brew: "gnumeric", winget: "Gnumeric" }))) return;
  const [file, sheet] = ["in.csv", "out.xml"].map((name) => path.join(scratchFolder(t), name));
  for (const knots of [
    [-2, -1, 0, 1, 2],
    ["1/2", 1, 2, "123456789123456789"],
  ]) {
    fs.writeFileSync(file, await exported(t, `#v=1&d=1&t=${knots}`, "CSV"));
    run(ssconvert, "--export-type=Gnumeric_XmlIO:sax:0", file, sheet);
    const cells = [...fs.readFileSync(sheet, "utf8").matchAll(/Col="4" ValueType="\d+"[^>]*>([^<]*)</g)];
    const exact = cells.map(([, text]) => text.replace(/^(&apos;|')/, ""));
    for (const text of [...knots.map(String), ...exactCoefficients({ degree: 1, knots })])
      assert.ok(exact.includes(text), `${text} is not among ${exact}`);
  }
});

const PDFLATEX = findProgram(["pdflatex"]);
const INSTALL_TEX = installCommand({ apt: "texlive-latex-base", brew: "basictex", winget: "MiKTeX.MiKTeX" });

function assertFitsThePage(t, latex) {
  const folder = scratchFolder(t);
  for (const type of ["10pt", "12pt"]) {
    const file = path.join(folder, "page.tex");
    fs.writeFileSync(file, `\\documentclass[${type}]{article}\\begin{document}\n${latex}\\end{document}\n`);
    const log = run(
      PDFLATEX,
      "-halt-on-error",
      "-interaction=nonstopmode",
      `-output-directory=${folder}`,
      file,
    );
    assert.doesNotMatch(log, /Overfull/, latex.slice(0, 200));
  }
}

test("the LaTeX fits the page, and loses no entry", async (t) => {
  if (lacks(t, PDFLATEX, INSTALL_TEX)) return;
  const uneven = (count, write) =>
    Array.from({ length: count }, (_, i) => write(i + 0.4 * Math.sin(i) - count / 2));
  for (const [link, size] of [
    [ui.symmetric(4), 9],
    [ui.symmetric(7, "&q=5"), 15],
    [`#v=1&d=3&t=${uneven(11, (knot) => knot.toFixed(2))}`, 7],
    [`#v=1&d=1&t=${uneven(8, (knot) => `${knot.toFixed(20)}e-25`)}`, 6],
    [`#v=1&d=16&t=${uneven(82, (knot) => knot.toFixed(1))}`, 65],
  ]) {
    const latex = await exported(t, link, "LaTeX");
    const rows = [...latex.matchAll(/M_0.*\n([^]*?)\n\\end/g)].flatMap(([, block]) => block.split("\n"));
    assert.equal(rows.flatMap((row) => row.split("&")).length, size * size);
    assertFitsThePage(t, latex);
  }
});

test("a figure has the size chosen and carries its type face, and the errors export as tables", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&view=filter"));
  await ui.finestRow(page);
  await ui.press(page, "Share");
  await page.getByRole("combobox", { name: "Plot" }).selectOption("convergence");
  await page.getByRole("combobox", { name: "Size" }).selectOption("column");
  const [svg, png] = [(await ui.downloaded(page, "SVG")).toString(), await ui.downloaded(page, "PNG")];
  assert.deepEqual([/width="(\d+)"/.exec(svg)[1], png.readUInt32BE(16)], ["324", 972]);
  assert.match(svg, /@font-face\{font-family:"SIAC Lab Serif"[^}]*base64,d09GMg/);
  assert.match(svg, />\s*3\.0\s*<[^]*>\s*5\.1\s*</, "the slopes are marked");

  const rows = ui.csvRows(await ui.downloaded(page, "Errors as CSV"));
  assert.deepEqual([rows.length, rows[1][0], rows[1][5].toPrecision(4)], [5, 40, "9.417e-8"]);
  const latex = (await ui.downloaded(page, "Errors as LaTeX")).toString();
  assert.match(latex, /^40 & 1.34e\$-\$5 & \$3.00\$/m);
  if (!lacks(t, PDFLATEX, INSTALL_TEX)) assertFitsThePage(t, latex);
});

test("every plot exports as SVG and PNG", async (t) => {
  const page = await ui.open(t, ui.symmetric(2, "&theme=dark"));
  const exported = new Set();
  for (const view of ["Residuals", "Convolution", "An entry", "Order", "Frequency", "Filter"]) {
    await ui.openView(page, view);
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
  assert.equal(exported.size, 14);
});
