// The 2D view's jobs. The worker keeps the field and the picture so far from one to the next.
import { type PictureStep, Pictures } from "../../../pkg/siac_lab.js";
import { type StoredPlane, loadPlane } from "./stored-field.js";

export interface Subject {
  link: string;
  /** Without it, the link's built-in problem. */
  own: StoredPlane | undefined;
}

/** The arrays come only when they are new. Pixels run with `x` fastest, from the bottom. */
export interface Slice {
  step: PictureStep;
  ground: { before: Float64Array; outlines: Float64Array | undefined } | undefined;
  after: Float64Array | undefined;
  cut: Float64Array;
}

let kept: { id: number | undefined; pictures: Pictures } | undefined;

export async function picturesOf(own: StoredPlane | undefined): Promise<Pictures> {
  if (!kept || kept.id !== own?.id) {
    kept?.pictures.free();
    kept = undefined;
    kept = { id: own?.id, pictures: new Pictures(own && (await loadPlane(own))) };
  }
  return kept.pictures;
}

/** `size` is in pixels, and `time` in milliseconds. */
export async function paintSlice({
  link,
  own,
  size,
  time,
}: Subject & { size: number; time: number }): Promise<Slice> {
  const pictures = await picturesOf(own);
  const step = pictures.step(link, size, time);
  const before = step.hasNewGround ? pictures.before() : undefined;
  return {
    step,
    ground: before && { before, outlines: pictures.outlines() },
    after: step.hasNewValues ? pictures.after() : undefined,
    cut: pictures.cut() ?? new Float64Array(),
  };
}
