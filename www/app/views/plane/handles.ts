// Moving the kernel's footprint across a heat map, and turning its line.
import type { Settings } from "../../../../pkg/siac_lab.js";
import type { Context } from "../../context/context.js";
import { onDrag } from "../../dom/drag.js";
import { h, setAttribute, show } from "../../dom/elements.js";
import { ARROWS, type Pair, clamp, rescale } from "../../dom/geometry.js";
import type { Picture } from "../../work/picture-renderer.js";
import { heading, probeOn } from "./overlay.js";

/** The turning handle's distance from the point, as a share of the map. */
const ARM = 0.22;
/** In degrees. The line's angle snaps to a multiple of `step` when it is `within` that far of it. */
const SNAP = { step: 45, within: 3 };
/** How far an arrow key moves (as a share of the map) or turns (in degrees). Shift divides it by 5. */
const KEY_STEPS = { move: 0.01, turn: 5 };

/** Where a pointer is, as shares of a map from its bottom left. */
export function sharesOn(map: Element, { clientX, clientY }: MouseEvent): Pair {
  const { left, bottom, width, height } = map.getBoundingClientRect();
  return [(clientX - left) / width, (bottom - clientY) / height];
}

/** Puts the probe at these shares of the map. */
export function moveProbe(context: Context, shares: Pair): void {
  const [low, high] = context.renderer.picture?.part ?? [];
  if (!low || !high) return;
  const decimals = Math.ceil(3 - Math.log10(high[0] - low[0]));
  const along = (axis: 0 | 1): number =>
    Number(rescale(clamp(shares[axis], 0, 1), [0, 1], [low[axis], high[axis]]).toFixed(decimals));
  context.set("probe", along(0));
  context.set("probeY", along(1));
}

function onArrow(element: HTMLElement, press: (step: Pair) => void): void {
  element.addEventListener("keydown", (event) => {
    const step = ARROWS[event.key];
    if (!step || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const size = event.shiftKey ? 0.2 : 1;
    press([size * step[0], -size * step[1]]);
  });
}

/** Puts both handles on a map. Returns a function that brings them in step with the state. */
export function addHandles(context: Context, map: HTMLElement): (picture: Picture) => void {
  const handle = (name: string, label: string, most: number): HTMLElement =>
    h("span", {
      class: "map-handle",
      "data-handle": name,
      role: "slider",
      tabindex: 0,
      "aria-label": label,
      "aria-valuemin": 0,
      "aria-valuemax": most,
    });
  const [mover, turner] = [handle("move", "The kernel's place", 1), handle("turn", "The line's angle", 360)];
  map.append(mover, turner);
  // `context.state` may be out of date here, because several keys can arrive within one frame.
  const settings = (): Settings => context.explorer.snapshot().settings;
  const probe = (): Pair =>
    context.renderer.picture ? probeOn(context.renderer.picture, settings()) : [0, 0];
  const angle = (): number => settings().angle ?? context.renderer.picture?.angle ?? 0;
  const turn = (degrees: number, isSliding: boolean): void =>
    void context.set("angle", ((Math.round(degrees) % 360) + 360) % 360, isSliding);

  onDrag(mover, (start) => {
    const [x, y] = probe();
    const [fromX, fromY] = sharesOn(map, start);
    const move = (event: PointerEvent): void => {
      const [toX, toY] = sharesOn(map, event);
      moveProbe(context, [x + toX - fromX, y + toY - fromY]);
    };
    return { move };
  });
  onArrow(mover, ([dx, dy]) =>
    moveProbe(context, [probe()[0] + KEY_STEPS.move * dx, probe()[1] + KEY_STEPS.move * dy]),
  );
  onDrag(turner, (start) => {
    if (!context.renderer.picture) return undefined;
    const { low, high } = context.renderer.picture;
    const bearing = (event: PointerEvent): number => {
      const [x, y] = sharesOn(map, event);
      const dx = (x - probe()[0]) * (high[0] - low[0]);
      const dy = (y - probe()[1]) * (high[1] - low[1]);
      return (Math.atan2(dy, dx) * 180) / Math.PI;
    };
    const offset = angle() - bearing(start);
    const move = (event: PointerEvent): void => {
      const free = bearing(event) + offset;
      const snapped = SNAP.step * Math.round(free / SNAP.step);
      turn(
        Math.abs(free - snapped) <= SNAP.within && !event.shiftKey && !event.altKey ? snapped : free,
        true,
      );
    };
    return { move, end: () => context.release() };
  });
  onArrow(turner, ([dx, dy]) => turn(angle() + KEY_STEPS.turn * (dx + dy), false));

  return (picture) => {
    const shown = context.state.settings;
    const degrees = shown.angle ?? picture.angle ?? 0;
    const [x, y] = probeOn(picture, shown);
    const [dx, dy] = heading(picture, degrees);
    const place = (element: HTMLElement, left: number, top: number): void =>
      void Object.assign(element.style, { left: `${100 * left}%`, top: `${100 * top}%` });
    const isOnMap = (arm: number): boolean =>
      [x + arm * dx, 1 - y + arm * dy].every((share) => share >= 0 && share <= 1);
    // Near an edge of the map, the turning handle moves to the line's other end.
    const arm = isOnMap(ARM) || !isOnMap(-ARM) ? ARM : -ARM;
    place(mover, clamp(x, 0, 1), clamp(1 - y, 0, 1));
    place(turner, clamp(x + arm * dx, 0, 1), clamp(1 - y + arm * dy, 0, 1));
    setAttribute(mover, "aria-valuenow", shown.probe);
    const position = `${Math.round(100 * shown.probe)}% across, ${Math.round(100 * shown.probeY)}% up`;
    setAttribute(mover, "aria-valuetext", position);
    setAttribute(turner, "aria-valuenow", (Math.round(degrees) + 360) % 360);
    show(turner, picture.angle !== undefined);
  };
}
