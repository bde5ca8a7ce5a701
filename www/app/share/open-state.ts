// Opening a saved file.
import { checkSize } from "../../../pkg/siac_lab.js";
import { messageOf } from "../../lib/errors.js";
import type { Context } from "../context/context.js";

export async function openState(context: Context, file: File): Promise<void> {
  try {
    checkSize("state", file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    context.explorer.openFile(bytes);
    context.clearError();
  } catch (error) {
    context.showError(`${file.name}: ${messageOf(error)}`);
  }
}
