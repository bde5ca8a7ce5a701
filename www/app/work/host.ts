// What background work needs of the explorer that it serves.
import type { Snapshot } from "../../../pkg/siac_lab.js";
import type { Explorer } from "./explorer.js";

export interface Host {
  readonly explorer: Explorer;
  readonly state: Snapshot;
  redraw(): void;
  showError(error: unknown): void;
}
