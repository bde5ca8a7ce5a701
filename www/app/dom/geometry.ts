/** Maps a value from one interval to another. */
export function rescale(value: number, [low, high]: Pair, [from, to]: Pair): number {
  return from + ((value - low) / (high - low)) * (to - from);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

// Pairs of numbers, intervals and directions.
export type Pair = [number, number];

/** The direction of each arrow key on screen, where `y` grows downwards. */
export const ARROWS: Record<string, Pair> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The element's size on screen over its size in the layout. */
export function magnificationOf(element: HTMLElement): number {
  const shown = element.getBoundingClientRect().width;
  const laidOut = element.offsetWidth;
  // `offsetWidth` is rounded to a whole pixel, so a difference of up to 1 means nothing.
  return laidOut > 0 && shown > 0 && Math.abs(shown - laidOut) > 1 ? shown / laidOut : 1;
}
