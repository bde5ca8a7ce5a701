// The words on a plot. They are HTML, because they change with each step of a drag and canvas text is slow.
import type { Annotation } from "../../../pkg/siac_lab.js";
import { h, setAttribute, setText } from "../dom/elements.js";

export function showAnnotations(layer: HTMLElement, annotations: Annotation[]): void {
  while (layer.children.length > annotations.length) layer.lastChild?.remove();
  annotations.forEach(({ text, at, isNote }, i) => {
    const element = (layer.children[i] as HTMLElement | undefined) ?? layer.appendChild(h("span"));
    setText(element, text);
    setAttribute(element, "data-note", isNote);
    element.style.translate = `${at[0].toFixed(1)}px ${at[1].toFixed(1)}px`;
  });
}
