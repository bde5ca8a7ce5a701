// What the notebook's Python side and this one share. anywidget carries it.
import type { Spec } from "../lib/types.js";

/** A notebook may save all of this in its file, so anything large goes by message instead. */
interface Traits {
  /** Names the build of the explorer's script. */
  _script_id: string;
  _spec: Spec;
  /** The whole state, so that the explorer comes back as it was after a reload. */
  _link: string;
  /** Counts the fields that Python has set. */
  _field_version: number;
}

export interface Replies {
  /** Its buffer is the script. */
  script: object;
  /**
   * Its buffers are a line's edges, a grid's two lists of edges, or a mesh's points and cells, and then the
   * modes. If there is no field, there are no buffers.
   */
  field: { isGrid: boolean; degree: number; usesKernel: boolean };
}

type Listener = (message: { id: number }, buffers: DataView<ArrayBuffer>[]) => void;

export interface Model {
  get<Name extends keyof Traits>(name: Name): Traits[Name];
  set<Name extends keyof Traits>(name: Name, value: Traits[Name]): void;
  save_changes(): void;
  send(message: object): void;
  on(event: `change:${keyof Traits}` | "msg:custom", listener: Listener): void;
  off(event: `change:${keyof Traits}` | "msg:custom", listener: Listener): void;
}

/** Every view of a widget hears every reply, so a request carries a number to know its own by. */
export function request<What extends keyof Replies>(
  model: Model,
  what: What,
): Promise<[Replies[What], DataView<ArrayBuffer>[]]> {
  const id = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  return new Promise((resolve) => {
    const listener: Listener = (message, buffers) => {
      if (message.id !== id) return;
      model.off("msg:custom", listener);
      resolve([message as unknown as Replies[What], buffers]);
    };
    model.on("msg:custom", listener);
    model.send({ id, what });
  });
}
