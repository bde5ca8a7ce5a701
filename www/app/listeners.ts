// Events that concern the whole explorer: undo keys, dropped and pasted files, and printing.
import type { Context } from "./context/context.js";
import { isTag, setAttribute } from "./dom/elements.js";
import type { FilterData } from "./panels/data/data.js";
import { openState } from "./share/open-state.js";

function isTyping(event: Event): boolean {
  const target = event.composedPath()[0];
  return isTag(target, "input") && target.type === "text";
}

export function listenForUndo(context: Context, events: HTMLElement): void {
  const press = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    // Text that is half typed has its own undo.
    if (isTyping(event) && isHalfTyped) return;
    event.preventDefault();
    context.act((explorer) => explorer.travel(key === "z" && !event.shiftKey));
  };
  let isHalfTyped = false;
  const { signal, root } = context;
  for (const type of ["input", "change", "focusout"])
    root.addEventListener(type, () => (isHalfTyped = type === "input"), { signal });
  events.addEventListener("keydown", press, { signal });
}

export function listenForFiles(context: Context, events: HTMLElement, data: FilterData | undefined): void {
  const { signal, root } = context;
  const take = ([file, ...others]: File[]): void => {
    if (file && (/\.json$/i.test(file.name) || !data)) void openState(context, file);
    else if (file) data?.own.open([file, ...others]);
  };
  const hover = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setAttribute(root, "data-dropping", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const)
    events.addEventListener(type, hover, { signal });
  const paste = (event: ClipboardEvent): void => {
    if (!data || !context.isFiltering || isTyping(event)) return;
    // A spreadsheet offers its cells as text and as a picture, so text comes first.
    const text = event.clipboardData?.getData("text");
    take(text ? [new File([text], "Pasted text")] : [...(event.clipboardData?.files ?? [])]);
  };
  events.addEventListener("paste", paste, { signal });
}

export function listenForPrint(context: Context): void {
  for (const type of ["beforeprint", "afterprint"]) {
    const redraw = (): void => {
      context.printing = type === "beforeprint";
      context.drawNow();
    };
    context.window.addEventListener(type, redraw, { signal: context.signal });
  }
}
