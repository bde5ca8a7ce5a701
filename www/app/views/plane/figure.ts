// The heat maps as a figure for a paper: an SVG that holds them as bitmaps.
import type { FigureSize, Settings } from "../../../../pkg/siac_lab.js";
import { type Attributes, type Child, h, svg } from "../../dom/elements.js";
import type { Picture } from "../../work/picture-renderer.js";
import { layerGroups, paint, shareNotFiltered } from "./layers.js";
import { UNIT_SQUARE, meshPath, styledPath } from "./overlay.js";
import { digitsFor, rounded, stopsOf, ticksOf } from "./scales.js";

/** The width and the size of type, in pixels, as for the other figures. */
const SIZES: Record<FigureSize, [width: number, type: number]> = {
  column: [324, 10],
  page: [720, 15.5],
  slide: [1152, 25.5],
};
/** In sizes of type. */
const ROOM = { left: 3, top: 2, below: 2.2, gap: 0.8, bar: 0.8, labels: 4.2 };
/** Device pixels to a pixel, in a PNG. */
const DENSITY = 3;

export function mapsFigure(picture: Picture, settings: Settings, size: FigureSize): string {
  const [[width, em], groups, { low, high }] = [SIZES[size], layerGroups(picture), picture];
  const count = groups.flatMap(({ layers }) => layers).length;
  const across =
    (width - em * (ROOM.left + count * ROOM.gap + groups.length * (ROOM.bar + ROOM.labels))) / count;
  const [top, up] = [em * ROOM.top, across / picture.aspect];
  const text = (
    x: number,
    y: number,
    anchor: string,
    words: Child,
    more: Attributes = {},
    ...rest: Child[]
  ): SVGElement => svg("text", { x, y: y + 0.33 * em, "text-anchor": anchor, ...more }, words, ...rest);
  const end = (axis: 0 | 1, value: number): string =>
    rounded(value, digitsFor([low[axis], high[axis]], 0.01));
  const italic = { "font-style": "italic" };
  let x = em * ROOM.left;
  const parts = [
    text(x - 0.4 * em, top + 0.3 * em, "end", end(1, high[1])),
    text(x - 0.4 * em, top + up / 2, "end", "y", italic),
    text(x - 0.4 * em, top + up - 0.3 * em, "end", end(1, low[1])),
  ];
  for (const [i, { scale, layers }] of groups.entries()) {
    for (const { title, values } of layers) {
      const [canvas, box, foot] = [
        h("canvas"),
        { x, y: top, width: across, height: up },
        top + up + 0.9 * em,
      ];
      paint(canvas, picture, values, scale);
      parts.push(
        svg("image", { ...box, preserveAspectRatio: "none", href: canvas.toDataURL() }),
        svg("svg", { ...box, ...UNIT_SQUARE }, settings.meshLines && styledPath("mesh", meshPath(picture))),
        text(x + across / 2, top - em, "middle", title),
        text(x, foot, "start", end(0, low[0])),
        text(x + across / 2, foot, "middle", "x", italic),
        text(x + across, foot, "end", end(0, high[0])),
      );
      x += across + em * ROOM.gap;
    }
    const stops = stopsOf(scale).map((colour, k, all) =>
      svg("stop", { offset: k / (all.length - 1), "stop-color": colour }),
    );
    const labels = ticksOf(scale).map(({ share, text: words, exponent }) =>
      text(
        x + em * (ROOM.bar + 0.3),
        top + (1 - share) * up,
        "start",
        words,
        {},
        exponent !== undefined && svg("tspan", { dy: -0.4 * em, "font-size": 0.75 * em }, exponent),
      ),
    );
    parts.push(
      svg("linearGradient", { id: `scale-${i}`, x1: 0, y1: 1, x2: 0, y2: 0 }, ...stops),
      svg("rect", { x, y: top, width: em * ROOM.bar, height: up, fill: `url(#scale-${i})` }),
      ...labels,
    );
    x += em * (ROOM.bar + ROOM.labels);
  }
  const hasNote = shareNotFiltered(picture) > 0;
  const height = Math.ceil(top + up + em * (ROOM.below + Number(hasNote)));
  if (hasNote) parts.push(text(em * ROOM.left, height - 0.9 * em, "start", "Hatched: not filtered", italic));
  const type = {
    "font-family": "'SIAC Lab Serif', 'STIX Two Text', 'Times New Roman', serif",
    "font-size": em,
    fill: "#1f2329",
  };
  const paper = svg("rect", { width, height, fill: "#fff" });
  return new XMLSerializer().serializeToString(
    svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...type }, paper, ...parts),
  );
}

export async function drawSvg(figure: string, canvas: HTMLCanvasElement): Promise<void> {
  const image = h("img", { src: `data:image/svg+xml,${encodeURIComponent(figure)}` });
  await image.decode();
  Object.assign(canvas, { width: DENSITY * image.width, height: DENSITY * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
}
