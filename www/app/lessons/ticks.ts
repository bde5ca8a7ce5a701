// Which tasks the reader has done, by the names of their checks.
import { type Step, readAddress } from "../../../pkg/siac_lab.js";
import { store, stored } from "../dom/storage.js";

const KEY = "ticks";
/** The ticks of this visit, in case the browser keeps nothing. */
const ticked = new Set<string>();

function allTicks(): Set<string> {
  return new Set([...ticked, ...(stored(KEY)?.split(" ") ?? [])]);
}

export function tick(check: string): void {
  ticked.add(check);
  store(KEY, [...allTicks()].join(" "));
}

export function ticksOf(steps: Step[]): boolean[] {
  const ticks = allTicks();
  return steps.map(({ link, problem }) =>
    Boolean(link && !problem && ticks.has(readAddress(link).check ?? "")),
  );
}
