// The explorer inside someone else's page. It keeps to a shadow tree, and never touches the address.
import type { Spec } from "./api.js";
import { assemble } from "./app.js";
import { checkKeys, list, oneOf, refuse } from "./arguments.js";
import { Context } from "./context.js";
import { adoptStyles } from "./styles/index.js";
import { PANELS, type Panel } from "./types.js";
import { h } from "./ui/dom.js";
import { init, isLoaded } from "./wasm.js";

export interface MountOptions {
  /** The starting state: a link (whole, or from `#` on) or a kernel. */
  state?: string | Spec | undefined;
  /** The parts to show. All of them by default. */
  panels?: readonly Panel[] | undefined;
  /** Overrides the theme in the state, which by default follows the reader's system. */
  theme?: "auto" | "light" | "dark" | undefined;
}

export interface Mounted {
  /** The current state, as a link from `#` on. */
  link(): string;
  /** Shows another state. If it is broken, this throws and the old one stays. */
  open(state: string | Spec): void;
  /** Removes the explorer and stops its workers. */
  destroy(): void;
}

function toLink(state: string | Spec): string {
  if (typeof state === "string") return state;
  checkKeys("state", state);
  const joined = (name: string, items: unknown): string =>
    Array.from(list(name, items), (item) => encodeURIComponent(String(item))).join();
  return `#v=1&d=${joined("degree", [state.degree])}&t=${joined("knots", state.knots)}&omit=${joined("omit", state.omit ?? [])}&m=${joined("derivative", [state.derivative ?? 0])}`;
}

function start(host: HTMLElement, { state, panels = PANELS, theme }: MountOptions): Mounted {
  const context = new Context(Array.from(list("panels", panels), (panel) => oneOf("A panel", panel, PANELS)));
  const setTheme = (): void => theme && context.explorer.set("theme", JSON.stringify(theme), false);
  try {
    if (state !== undefined) context.notice.show(context.explorer.start(toLink(state)) ?? "");
    setTheme();
  } catch (error) {
    context.destroy();
    throw error;
  }
  const shadow = host.attachShadow({ mode: "open" });
  adoptStyles(shadow);
  shadow.append(context.root);
  assemble(context, { events: context.root, isWholePage: false, page: () => "" });
  // A slide deck must not turn the page on a key that moved a knot or typed a digit.
  context.root.addEventListener("keydown", (event) => {
    const isForField = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    const pressesButton =
      event.target instanceof HTMLButtonElement && (event.key === " " || event.key === "Enter");
    if (event.defaultPrevented || isForField || pressesButton) event.stopPropagation();
  });
  return {
    link: () => (JSON.parse(context.explorer.snapshot()) as { link: string }).link,
    open: (next) => {
      context.explorer.openLink(toLink(next));
      setTheme();
      context.redraw();
    },
    destroy: () => {
      context.destroy();
      host.remove();
    },
  };
}

/** Adds an explorer to `element`, loading the WebAssembly module first if need be. */
export async function mount(element: Element, options: MountOptions = {}): Promise<Mounted> {
  if (typeof Element === "undefined" || !(element instanceof Element))
    refuse("The first argument of mount", "an element", element);
  checkKeys("The options of mount", options, ["state", "panels", "theme"]);
  const host = element.appendChild(h("div"));
  try {
    if (!isLoaded()) await init();
    return start(host, options);
  } catch (error) {
    host.remove();
    throw error;
  }
}
