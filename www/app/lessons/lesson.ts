// What a lesson is made of. Its story holds for any state, and its outcome is written from the current state.
import type {
  EntryWorking,
  ExactReport,
  Figures,
  FirstResidual,
  HandSolution,
  Snapshot,
  TunedKernel,
} from "../../../pkg/siac_lab.js";
import type { FocusTarget } from "../context/focus-mode.js";
import type { Control } from "../panels/controls/controls.js";

/** What a lesson can use to judge its task and to write its outcome. */
export interface LessonInputs {
  state: Snapshot;
  exact: ExactReport | undefined;
  hand: HandSolution | undefined;
  figures: () => Figures[];
  /** The first residual above rounding. */
  residual: () => FirstResidual | undefined;
  /** The last two columns of the chosen entry's triangle, and its area. */
  entry: () => EntryWorking;
  /** The filtered L2 order between the two finest meshes, once it is known for this kernel. */
  order: number | undefined;
  /** The kernel before and after the latest search, while the kernel is that search's result. */
  tuned: [TunedKernel, TunedKernel] | undefined;
  /** The largest errors on the heat maps, before and after, once they are finished. */
  peaks: () => string[] | undefined;
}

export interface Lesson {
  title: string;
  link: string;
  /** The only panels that are shown besides the kernel and its knots. */
  watch: FocusTarget[];
  controls: (Control | "order" | "hand")[];
  /** Paragraphs. `[accent|words]` gives the words the colour of the curve that they name. */
  story: string[];
  sources?: string;
  task: string;
  /** The text to show while the state is what the task asks for, or `undefined` while it is not. */
  outcome(inputs: LessonInputs): string | undefined;
  /** What to say if the reader has strayed to where the outcome would be false. */
  warning?(inputs: LessonInputs): string | undefined;
  /** What stays on show once the task has been done, whatever the state is by then. */
  learned: string;
}

export interface Chapter {
  title: string;
  lessons: Lesson[];
}

export const QUADRATIC = "#v=3&d=2&t=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5";
export const HATS = "#v=3&d=1&t=-2,-1,0,1,2";
