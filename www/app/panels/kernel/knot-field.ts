// The knots as text, to type or paste.
import { needsSorting } from "../../../../pkg/siac_lab.js";
import type { Component, Context } from "../../context/context.js";
import { type MessageArea, h, setAttribute, show } from "../../dom/elements.js";
import { button } from "../../widgets/buttons.js";

/** At most this many characters of a refused paste are shown. */
const MAX_SHOWN = 10_000;

export function knotField(context: Context, messages: MessageArea): Component {
  const input = h("input", {
    type: "text",
    class: "knots",
    spellcheck: "false",
    autocomplete: "off",
    autocapitalize: "off",
  });
  let shown = "";
  /** The typed list, if it was refused only because it is not sorted. */
  let unsorted: string | undefined;
  const commit = (text: string, sorts = false): boolean => {
    const isTaken = context.edit({ typeKnots: { text, sorts } }, messages) !== undefined;
    if (isTaken) shown = "";
    unsorted = !isTaken && needsSorting(text) && !sorts ? text : undefined;
    return isTaken;
  };
  const sort = button("Sort them", () => {
    commit(unsorted ?? "", true);
    input.focus();
  });
  const label = h("label", { class: "field" }, h("span", {}, "Knots"), input);
  input.addEventListener("change", () => commit(input.value));
  input.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    shown = "";
    context.clearError();
  });
  input.addEventListener("paste", (event) => {
    // A one-line field would drop the line ends of a column, and with them the ends of comments.
    const text = event.clipboardData?.getData("text") ?? "";
    const replacesAll = (input.selectionEnd ?? 0) - (input.selectionStart ?? 0) === input.value.length;
    if (!replacesAll || !/[\r\n]/.test(text)) return;
    event.preventDefault();
    if (!commit(text)) input.value = text.slice(0, MAX_SHOWN).replace(/\s+/g, " ");
  });
  const update = (): void => {
    // What was typed stays until the knots themselves change, so a typo can be mended.
    const text = context.state.knots.map((knot) => knot.text).join(", ");
    if (text !== shown) input.value = shown = text;
    const isRefused = Boolean(messages.element.textContent) && !messages.element.hasAttribute("data-notice");
    setAttribute(label, "data-text", context.printing && text);
    setAttribute(input, "aria-invalid", isRefused && "true");
    show(sort, isRefused && unsorted !== undefined);
  };
  return { element: h("div", { class: "field knot-field" }, label, sort), update };
}
