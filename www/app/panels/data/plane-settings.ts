// The settings that only the 2D view has.
import type { MethodName, Partial as Direction, Tiling } from "../../../../pkg/siac_lab.js";
import type { Context } from "../../context/context.js";
import { type MessageArea, show } from "../../dom/elements.js";
import { choicesOf, numberField, select, typedNumber } from "../../widgets/inputs.js";

const TILINGS: Record<Tiling, string> = {
  squares: "Squares",
  stretched: "Stretched",
  triangles: "Triangles",
  rough: "Rough triangles",
};
const METHODS: Record<MethodName, string> = { tensor: "Tensor", line: "Line" };
const DIRECTIONS: Record<Direction, string> = { x: "x", y: "y", both: "x, then y" };

export const isAdvected = (tiling: Tiling): boolean => tiling === "squares" || tiling === "stretched";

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
      () => ({
        set: { key: "angle", value: text ? typedNumber("Angle", text, false) : undefined, sliding: false },
      }),
      messages,
    ),
  );
  angle.element.title = "In degrees. Leave it empty for the cells' diagonal.";
  const update = (isImported: boolean): void => {
    const { settings, derivative, improves } = context.state;
    const isInPlane = context.view === "plane";
    const hasKernel = isInPlane && !improves;
    tiling.show(settings.tiling);
    method.show(settings.method);
    partial.show(settings.partial);
    angle.show(settings.angle ?? Number((context.renderer.picture?.angle ?? 45).toFixed(1)));
    show(tiling.element, isInPlane && !isImported);
    show(method.element, hasKernel);
    show(angle.element, hasKernel && settings.method === "line");
    show(partial.element, hasKernel && settings.method === "tensor" && derivative > 0);
  };
  return { tiling: tiling.element, filter: [method.element, angle.element, partial.element], update };
}
