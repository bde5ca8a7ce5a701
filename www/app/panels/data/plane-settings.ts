// The settings that only the 2D view has, and what a reader should know about its result.
import type { MethodName, Partial as Direction, Tiling } from "../../../../pkg/siac_lab.js";
import type { Context } from "../../context/context.js";
import { type MessageArea, show } from "../../dom/elements.js";
import { choicesOf, numberField, select, typedNumber } from "../../widgets/inputs.js";
import type { Picture } from "../../work/picture-renderer.js";

const TILINGS: Record<Tiling, string> = {
  squares: "Squares",
  stretched: "Stretched",
  triangles: "Triangles",
  rough: "Rough triangles",
};
const METHODS: Record<MethodName, string> = { tensor: "Tensor", line: "Line" };
const DIRECTIONS: Record<Direction, string> = { x: "x", y: "y", both: "x, then y" };

export const isAdvected = (tiling: Tiling): boolean => tiling === "squares" || tiling === "stretched";

/** Whether the kernel reaches further than the domain is long. */
function wrapsRound({ footprint, low, high, part }: Picture): boolean {
  const share = part[1][0] - part[0][0];
  return footprint.some((knots) =>
    ([0, 1] as const).some(
      (k) => share * Math.abs((knots[0]?.[k] ?? 0) - (knots.at(-1)?.[k] ?? 0)) > 1.001 * (high[k] - low[k]),
    ),
  );
}

/** The most important remark that applies to the current picture, or an empty string. */
export function planeRemark({ state, renderer: { picture } }: Context, isImported: boolean): string {
  const { boundary, method, tiling, profile } = state.settings;
  const isPeriodic = boundary === "periodic";
  const isLine = method === "line";
  const remarks: [holds: boolean | undefined, words: string][] = [
    [
      picture?.isRectangle === false,
      "This domain is no rectangle, so it has no ends to choose. Where the kernel does not fit, nothing is filtered.",
    ],
    [
      isPeriodic && picture?.seemsPeriodic === false,
      "Periodic ends mix this data's opposite sides, which differ. Choose walls under Ends.",
    ],
    [isPeriodic && picture && wrapsRound(picture), "The kernel is wider than the domain, so it wraps round."],
    [
      isLine && !isPeriodic,
      `Near two corners the line may not fit between the walls.${isImported ? "" : " The table leaves those points out."}`,
    ],
    [isLine && state.derivative > 0, "The kernel gives the derivative along the line, whose length is s."],
    [
      isLine && (isImported || tiling !== "squares"),
      "A line is sure of order 2p + 1 only on equal squares. The tensor filter is the safer one.",
    ],
    [
      !isImported && profile === "square",
      "The filter rings beside the square's jumps, so no high order holds.",
    ],
  ];
  return remarks.find(([holds]) => holds)?.[1] ?? "";
}

export function planeSettings(
  context: Context,
  messages: MessageArea,
): { tiling: HTMLElement; filter: HTMLElement[]; update(isImported: boolean): void } {
  const tiling = select("Tiling", choicesOf(TILINGS), (value) =>
    context.set("tiling", value, false, messages),
  );
  const method = select("Kernel", choicesOf(METHODS), (value) => context.set("method", value));
  const partial = select("Derivative in", choicesOf(DIRECTIONS), (value) => context.set("partial", value));
  const angle = numberField("Angle", (text) =>
    context.edit(
      (explorer) => explorer.set("angle", text ? typedNumber("Angle", text, false) : undefined, false),
      messages,
    ),
  );
  angle.element.title = "In degrees. Leave it empty for the cells' diagonal.";
  const update = (isImported: boolean): void => {
    const { settings, derivative } = context.state;
    const isInPlane = context.view === "plane";
    tiling.show(settings.tiling);
    method.show(settings.method);
    partial.show(settings.partial);
    angle.show(settings.angle ?? Number((context.renderer.picture?.angle ?? 45).toFixed(1)));
    show(tiling.element, isInPlane && !isImported);
    show(method.element, isInPlane);
    show(angle.element, isInPlane && settings.method === "line");
    show(partial.element, isInPlane && settings.method === "tensor" && derivative > 0);
  };
  return { tiling: tiling.element, filter: [method.element, angle.element, partial.element], update };
}
