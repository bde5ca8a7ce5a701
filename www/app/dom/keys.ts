// Keyboard shortcuts that more than one part of the page answers to.

/** Ctrl+Z undoes, and Ctrl+Shift+Z or Ctrl+Y redoes. On a Mac, Command stands for Ctrl. */
export function undoKey(event: KeyboardEvent): "undo" | "redo" | undefined {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return undefined;
  return key === "z" && !event.shiftKey ? "undo" : "redo";
}
