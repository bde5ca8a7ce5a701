// The filters in two dimensions, against the one-dimensional stencil and numpy.
import { filter, filter2D, init } from "siac-lab";
import { compareSizes, readyStencil } from "./library.mjs";
import { NODES, inTurns, report, sampleField, timed } from "./measure.mjs";
import { roughTriangles, sampleGrid, spreadPoints } from "./plane-fields.mjs";

/** @param {import("./library.mjs").Baseline} baseline */
export async function plane(baseline) {
  await init();
  const [cells, side] = [100_000, 130];
  const [line, grid, mesh] = [sampleField(cells), sampleGrid(side), roughTriangles(40)];
  const stencil = () => (1e6 * timed(() => filter(line, { nodes: NODES }), 15)) / (cells * NODES.length);
  const perPoint = 1e6 / (side * NODES.length) ** 2;
  const onGrid = () => perPoint * timed(() => filter2D(grid, { nodes: NODES }), 9);
  report("`filter2D` per point, uniform grid, against the 1D stencil", "ns", await inTurns(onGrid, stencil), {
    atMost: 5,
  });
  const request = {
    name: "passes",
    side,
    stencil: readyStencil(),
    expected: filter2D(grid, { nodes: NODES })[1],
  };
  report(
    "The same against numpy's two passes",
    "ns",
    await inTurns(onGrid, async () => perPoint * (await baseline(request))),
  );
  for (const [method, count, atMost] of /** @type {const} */ ([
    ["line", 50_000, 1000],
    ["tensor", 3000, 40_000],
  ])) {
    const at = spreadPoints(count);
    const ours = () => (1e6 * timed(() => filter2D(mesh, { at, method }), 1)) / count;
    report(
      `\`filter2D\` per point, ${method}, rough triangles, against the 1D stencil`,
      "ns",
      await inTurns(ours, stencil),
      { atMost },
    );
  }
}

export function planeScaling() {
  for (const job of [
    "readField2D, grid",
    "readField2D, triangles",
    "filter2D, grid",
    "filter2D, line",
    "filter2D, tensor",
  ])
    compareSizes(job, 250_000, 25_000);
}
