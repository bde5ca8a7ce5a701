// The kernel's plot with its read-out and zoom, the rail, and the field for typing knots.
import type { Context, Part } from "../context.js";
import { type Message, h, isTag, magnificationOf, message, setAttribute, setText, show } from "../ui/dom.js";
import { Plot, rescale } from "../ui/plot.js";
import { onDrag } from "../ui/pointer.js";
import { button, iconButton } from "../ui/widgets.js";
import { orderLine } from "./order.js";
import { Rail } from "./rail.js";

/** How near, in pixels, the pointer must be to a B-spline's curve to light it up. */
const REACH = 14;
/** The wheel zooms by a factor of e in this many pixels, and one event counts for at most that many. */
const [WHEEL_TRAVEL, WHEEL_LIMIT] = [150, 40];

function readOut(context: Context, plot: Plot): void {
  const [label, dot] = [
    h("span", { class: "read-out", hidden: true }),
    h("span", { class: "read-dot", hidden: true }),
  ];
  plot.surface.append(dot, label);
  const hide = (): void => {
    show(label, false);
    show(dot, false);
    context.light([]);
  };
  const point = (event: PointerEvent): void => {
    const [at, frame] = [plot.locate(event), plot.frame];
    if (
      !at ||
      !frame ||
      at[0] < frame.x[0] ||
      at[0] > frame.x[1] ||
      context.state.dragging ||
      context.state.solving
    )
      return hide();
    // No more digits than the pointer can choose.
    const step = 10 ** Math.floor(Math.log10((frame.x[1] - frame.x[0]) / 400));
    const x = Number((Math.round(at[0] / step) * step).toPrecision(12));
    const reach = (REACH * (frame.y[1] - frame.y[0])) / (frame.up[0] - frame.up[1]);
    const found = context.explorer.readOut(x, at[1], reach);
    setText(
      label,
      `K(${found.x}) = ${found.text}${found.pinned === undefined ? "" : `, pinned ${found.pinned}`}`,
    );
    const height = Math.min(Math.max(found.value, frame.y[0]), frame.y[1]);
    dot.style.transform = `translate(${rescale(x, frame.x, frame.across)}px, ${rescale(height, frame.y, frame.up)}px)`;
    show(label, true);
    show(dot, true);
    context.light(found.spline === undefined ? [] : [found.spline]);
  };
  plot.surface.addEventListener("pointermove", point);
  plot.surface.addEventListener("pointerdown", point);
  plot.surface.addEventListener("pointerleave", hide);
  // A read-out must not outlast the kernel that it was read from.
  let link = "";
  context.onFrame(() => {
    if (link !== context.state.link) [label, dot].forEach((element) => show(element, false));
    link = context.state.link;
  });
}

function panAndZoom(context: Context, plot: Plot): void {
  const shareAt = (event: MouseEvent): number =>
    plot.frame ? rescale(plot.locate(event)?.[0] ?? 0, plot.frame.x, [0, 1]) : 0.5;
  const zoom = (event: WheelEvent): void => {
    // A plain wheel scrolls the page. Pinching a touchpad arrives with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const [about, factor] = [
      shareAt(event),
      Math.exp(Math.max(-WHEEL_LIMIT, Math.min(WHEEL_LIMIT, event.deltaY)) / WHEEL_TRAVEL),
    ];
    context.act((explorer) => explorer.lookAt(about * (1 - factor), about + (1 - about) * factor));
  };
  plot.surface.addEventListener("wheel", zoom, { passive: false });
  onDrag(plot.surface, (down) => {
    if (!context.state.settings.zoom || !plot.frame || isTag(down.target, "button")) return undefined;
    const width = (plot.frame.across[1] - plot.frame.across[0]) * magnificationOf(plot.canvas);
    let last = down.clientX;
    return {
      move: ({ clientX }) => {
        const shift = (last - clientX) / width;
        last = clientX;
        context.act((explorer) => explorer.lookAt(shift, 1 + shift));
      },
    };
  });
}

function knotField(context: Context, beside: Message): Part {
  const input = h("input", {
    type: "text",
    class: "knots",
    spellcheck: "false",
    autocomplete: "off",
    autocapitalize: "off",
  });
  const element = h("label", { class: "field knot-field" }, h("span", {}, "Knots"), input);
  let shown = "";
  const commit = (text: string): boolean => {
    const isTaken = context.act((explorer) => explorer.typeKnots(text), beside);
    if (isTaken) shown = "";
    return isTaken;
  };
  input.addEventListener("change", () => commit(input.value));
  input.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    shown = "";
    context.act(() => undefined);
  });
  input.addEventListener("paste", (event) => {
    // A one-line field would drop the line ends of a column, and with them the ends of comments.
    const text = event.clipboardData?.getData("text") ?? "";
    const replacesAll = (input.selectionEnd ?? 0) - (input.selectionStart ?? 0) === input.value.length;
    if (!replacesAll || !/[\r\n]/.test(text)) return;
    event.preventDefault();
    if (!commit(text)) input.value = text.slice(0, 10_000).replace(/\s+/g, " ");
  });
  const update = (): void => {
    // What was typed stays until the knots themselves change, so a typo can be mended.
    const text = context.state.knots.map((knot) => knot.text).join(", ");
    if (text !== shown) input.value = shown = text;
    setAttribute(element, "data-text", context.printing && text);
    setAttribute(input, "aria-invalid", beside.element.textContent ? "true" : undefined);
  };
  return { element, update };
}

export function kernelPanel(context: Context): Part {
  const look = (from: number, to: number) => () => void context.act((explorer) => explorer.lookAt(from, to));
  const fit = iconButton("fit", "Fit the knots", () => context.act((explorer) => explorer.fit()));
  const zoom = h(
    "span",
    { class: "tools" },
    iconButton("minus", "Zoom out", look(-0.25, 1.25)),
    iconButton("plus", "Zoom in", look(1 / 6, 5 / 6)),
    fit,
  );
  const plot = new Plot(context, "kernel", "", zoom);
  const beside = message();
  const [rail, field] = [new Rail(context, plot, beside), knotField(context, beside)];
  const cancel = button("Cancel", () => context.solver.cancel());
  cancel.classList.add("quiet");
  const solving = h(
    "p",
    { class: "note status floating", role: "status" },
    "Solving for these knots…",
    cancel,
  );
  plot.surface.append(solving);
  const order = orderLine(context);
  readOut(context, plot);
  panAndZoom(context, plot);
  const update = (): void => {
    const { averages } = context.state;
    plot.retitle(
      `The kernel $K(x)$ and its terms $c_j ${averages > 0 ? `A_{${averages}} ∗ B_j` : "B_j(x)"}$`,
    );
    order.update();
    plot.update([context.lit, context.state.dragging]);
    setAttribute(plot.surface, "data-zoomed", context.state.settings.zoom !== undefined);
    show(solving, context.state.solving);
    rail.update();
    field.update();
  };
  return {
    element: h(
      "div",
      { class: "kernel" },
      plot.element,
      rail.element,
      field.element,
      beside.element,
      order.element,
    ),
    update,
  };
}
