// Ways to take the work elsewhere: the link, the saved file, figures, numbers and code.
import { checkSize } from "../../pkg/siac_lab.js";
import type { Context } from "../context.js";
import type { View } from "../types.js";
import { type Child, download, h, message, messageOf, pickFile, show } from "../ui/dom.js";
import { prose } from "../ui/math.js";
import { button, copy, menu, options, select } from "../ui/widgets.js";
import { Lane } from "../work/lane.js";

const PLOTS: Record<View, Record<string, string>> = {
  residuals: { residuals: "Residual curves", summary: "Residual sizes" },
  frequency: { response: "Frequency response", damping: "Response, log scale", distance: "Distance from 1" },
  figures: {},
  solvers: {},
  filter: { solution: "Solution", error: "Pointwise error", convergence: "Convergence" },
};

type Format = [label: string, format: string, file: string];
const TABLES: Format[] = [
  ["CSV", "csv", "siac-kernel.csv"],
  ["JSON", "json", "siac-kernel.json"],
  ["LaTeX", "latex", "siac-kernel.tex"],
];
const LANGUAGES: Format[] = [
  ["Python", "python", "siac_kernel.py"],
  ["MATLAB", "matlab", "siac_kernel.m"],
  ["Julia", "julia", "siac_kernel.jl"],
  ["C", "c", "siac_kernel.c"],
  ["Rust", "rust", "siac_kernel.rs"],
];

export async function openState(context: Context, file: File): Promise<void> {
  try {
    checkSize("state", file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    context.explorer.openFile(bytes);
    context.act(() => undefined);
  } catch (error) {
    context.complain(`${file.name}: ${messageOf(error)}`);
  }
}

/** `page` is the address that links start with, and `offline` that of the one-file copy, if any. */
export function exportMenu(context: Context, page: () => string, offline: string | undefined): HTMLElement {
  const beside = message();
  const fail = (error: unknown): void => context.complain(error, beside);
  const lane = new Lane();
  context.signal.addEventListener("abort", () => lane.cancel());
  const working = h(
    "p",
    { class: "note status", hidden: true },
    "Working in exact arithmetic…",
    button("Cancel", () => lane.cancel()),
  );
  let pending = 0;
  const exportKernel = async ([, format, file]: Format): Promise<void> => {
    show(working, ++pending > 0);
    const text = await lane.run("exportKernel", { link: context.state.link, format }).catch(fail);
    show(working, --pending > 0);
    if (typeof text === "string") download(file, text);
  };
  const formats = (list: Format[]): HTMLElement[] =>
    list.map((format) => button(format[0], () => void exportKernel(format)));

  const link = button("Copy link", () => copy(page() + context.state.link, link, fail));
  const save = button("Save file", () =>
    download("siac-lab.json", context.explorer.savedFile(), "application/json"),
  );
  const input = pickFile(".json,application/json", (file) => {
    sharing.close();
    void openState(context, file);
  });
  const plot = select("Plot", [], () => undefined);
  const svg = button("SVG", () =>
    context.act(
      (explorer) =>
        download(`siac-${plot.input.value}.svg`, explorer.figureSvg(plot.input.value), "image/svg+xml"),
      beside,
    ),
  );
  const png = button("PNG", () => {
    const [canvas, name] = [h("canvas"), plot.input.value];
    if (context.act((explorer) => explorer.drawFigure(name, canvas), beside))
      canvas.toBlob((blob) => blob && download(`siac-${name}.png`, blob));
  });
  const listPlots = (): void =>
    plot.input.replaceChildren(...options({ kernel: "Kernel", ...(context.view && PLOTS[context.view]) }));

  const section = (title: string, ...content: Child[]): Child[] => [
    h("p", { class: "label" }, ...prose(title)),
    h("div", { class: "group buttons" }, ...content),
  ];
  const sharing = menu(
    "Share",
    context.signal,
    listPlots,
    ...section(
      "Everything on this page, except imported data",
      link,
      save,
      button("Open file…", () => input.click()),
      input,
    ),
    ...section("A figure from this view", plot.element, svg, png),
    ...section("The knots, $c$ and $M_0$", ...formats(TABLES)),
    ...section("A function for $K(x)$", ...formats(LANGUAGES)),
    working,
    beside.element,
    offline !== undefined &&
      h(
        "p",
        { class: "offline" },
        h("a", { href: offline, download: true }, "Download this page as one file"),
        " to use it with no network.",
      ),
  );
  return sharing.element;
}
