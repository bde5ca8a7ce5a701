// Adds an explorer to another page, from a script.
import { checkArray, checkKeys, checkSpecKeys, refuse } from "../../lib/arguments.js";
import { init, isLoaded } from "../../lib/load.js";
import type { Spec } from "../../lib/types.js";
import type { Panel } from "../context/panels.js";
import { Embedded, checkPanels, hostLesson } from "./embedded.js";

export interface MountOptions {
  /** The starting state: a link (whole, or from `#` on) or a kernel. */
  state?: string | Spec | undefined;
  /** The parts to show. All of them by default. */
  panels?: readonly Panel[] | undefined;
  /** Overrides the theme in the state, which by default follows the reader's system. */
  theme?: "auto" | "light" | "dark" | undefined;
  /** A lesson to open: the address of a Markdown file on the page's own site, or the Markdown itself. */
  lesson?: string | undefined;
}

export interface Mounted {
  /** The current state, as a link from `#` on. */
  link(): string;
  /** Shows another state. If it is broken, this throws and the old one stays. */
  open(state: string | Spec): void;
  /** Removes the explorer and stops its workers. */
  destroy(): void;
}

export function toLink(state: string | Spec): string {
  if (typeof state === "string") return state;
  checkSpecKeys("state", state);
  const joined = (name: string, items: unknown): string =>
    Array.from(checkArray(name, items), (item) => encodeURIComponent(String(item))).join();
  return `#v=1&d=${joined("degree", [state.degree])}&t=${joined("knots", state.knots)}&omit=${joined("omit", state.omit ?? [])}&m=${joined("derivative", [state.derivative ?? 0])}&q=${joined("averages", [state.averages ?? 0])}`;
}

/** Adds an explorer to `element`, loading the WebAssembly module first if need be. */
export async function mount(element: Element, options: MountOptions = {}): Promise<Mounted> {
  // Not `instanceof`, which would refuse an element of another frame.
  if (typeof Node === "undefined" || element?.nodeType !== Node.ELEMENT_NODE)
    refuse("The first argument of mount", "an element", element);
  checkKeys("The options of mount", options, ["state", "panels", "theme", "lesson"]);
  if (!isLoaded()) await init();
  const { state, panels, theme, lesson } = options;
  if (lesson !== undefined && typeof lesson !== "string") refuse("lesson", "a string", lesson);
  const shown = checkPanels(panels);
  const link = state === undefined ? undefined : toLink(state);
  const opened = lesson ? await hostLesson(lesson, element) : undefined;
  const embedded = new Embedded(element, shown, link, theme || undefined, opened);
  return {
    link: () => embedded.link(),
    open: (next) => embedded.open(toLink(next)),
    destroy: () => embedded.destroy(),
  };
}
