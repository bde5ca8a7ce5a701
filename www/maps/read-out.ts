// What the heat maps hold at one pixel, in words.
import type { Pair } from "../types.js";
import { typeset } from "../ui/dom.js";
import { clamp, rescale } from "../ui/scale.js";
import type { Picture } from "../work/painter.js";
import type { Group } from "./layers.js";
import { digitsFor, rounded } from "./scales.js";

/** `shares` are of the map, from its bottom left. */
export function readOut({ size, low, high, before }: Picture, groups: Group[], shares: Pair): string {
  const step = (k: 0 | 1): number => clamp(Math.floor(shares[k] * size[k]), 0, size[k] - 1);
  const position = (k: 0 | 1): string => {
    const value = rescale(step(k) + 0.5, [0, size[k]], [low[k], high[k]]);
    const decimals = Math.ceil(-Math.log10((high[k] - low[k]) / size[k]));
    return decimals >= 0 && decimals <= 8
      ? typeset(value.toFixed(decimals))
      : rounded(value, digitsFor([low[k], high[k]], 1 / size[k]));
  };
  const [pixel, place] = [step(1) * size[0] + step(0), `At (${position(0)}, ${position(1)})`];
  if (Number.isNaN(before[pixel])) return `${place} there is no cell.`;
  const texts = groups.flatMap(({ scale, layers }) =>
    layers.map(({ short, values }) => {
      const [value, digits] = [
        values[pixel] as number,
        scale.kind === "linear" ? digitsFor(scale.range, 1e-4) : 2,
      ];
      return Number.isNaN(value)
        ? "not filtered"
        : `${short} ${Number.isFinite(value) ? rounded(value, digits) : "…"}`;
    }),
  );
  return `${place}: ${[...new Set(texts)].join(", ")}.`;
}
