// The built-in lessons. The text before a task holds for any state, and the outcome is written from the
// current state.
import type { ExactReport, Figures, FirstResidual, TunedKernel, Snapshot } from "../../../pkg/siac_lab.js";
import { predictionOf } from "../context/context.js";
import type { FocusTarget } from "../context/focus-mode.js";
import type { Control } from "../panels/controls/controls.js";

/** What a lesson can use to judge its task and to write its outcome. */
export interface LessonInputs {
  state: Snapshot;
  exact: ExactReport | undefined;
  figures: () => Figures[];
  /** The first residual above rounding. */
  residual: () => FirstResidual | undefined;
  /** The entries of M_0, row by row. */
  matrix: () => string[];
  /** The filtered L2 order between the two finest meshes, once it is known for this kernel. */
  order: number | undefined;
  /** The kernel before and after the latest search. */
  tuned: [TunedKernel, TunedKernel] | undefined;
  /** The largest errors on the heat maps, before and after, once they are finished. */
  peaks: () => string[] | undefined;
  /** Whether the task has been done at some time. */
  wasDone: boolean;
}

export interface Lesson {
  title: string;
  link: string;
  /** The only panel that is shown besides the kernel and its knots. */
  watch: FocusTarget;
  controls: (Control | "order")[];
  /** Paragraphs. `[accent|words]` gives the words the colour of the curve that they name. */
  story: string[];
  sources?: string;
  task: string;
  /** The text to show while the task is done, or `undefined` while it is not. */
  outcome(inputs: LessonInputs): string | undefined;
}

const KNOTS = "-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5";
const QUADRATIC = `#v=2&d=2&t=${KNOTS}`;
const ONE_BUMP = "#v=2&d=2&t=-1.5,-0.5,0.5,1.5";

export const LESSONS: Lesson[] = [
  {
    title: "Broken data",
    link: `${QUADRATIC}&view=convolution&slide=0.25&toggled=kernel-terms`,
    watch: "convolution",
    controls: [],
    story: [
      "The discontinuous Galerkin (DG) method simulates waves by cutting space into cells, with a small polynomial in each. The pieces need not meet, so [accent|its result] jumps where the truth is smooth.",
      "To mend it, lay a bump of weights over the data: a kernel. Multiply the two, and take the [good|area] as the [second|new value]. Doing that at every point is a convolution.",
    ],
    task: "Press Play, or slide the kernel to the right end.",
    outcome: ({ state }) =>
      state.settings.slide > 0.95
        ? "The jumps are gone, and the wave is as tall as before. A kernel that does both is called SIAC: smoothness-increasing, accuracy-conserving."
        : undefined,
  },
  {
    title: "What a kernel is made of",
    link: ONE_BUMP,
    watch: "kernel",
    controls: [],
    story: [
      "This bump is a B-spline: polynomial pieces of one degree, with a total area of 1. The places where they meet are its knots, the dots on the rail.",
      "At a knot, pieces of degree 2 share their value and their slope. Each repeat of the knot gives one of those up.",
    ],
    task: "Drag one of the inner knots onto the other.",
    outcome: ({ state }) => {
      const stack = state.knots.find((knot) => knot.smoothness);
      return (
        stack &&
        `The knot at ${stack.text} comes ${stack.level + 1} times, so the curve has ${stack.smoothness === "jump" ? "a jump" : "a corner"} there. Drag either way to part them. Double-click the rail to add a knot.`
      );
    },
  },
  {
    title: "Why it dips below zero",
    link: `${ONE_BUMP}&residual=2`,
    watch: "residuals",
    controls: ["count"],
    story: [
      "One bump only averages, and averaging lifts a parabola. Below, $K ∗ x^2$ is [second|the convolution] of the kernel $K$ with $x^2$. What it adds is the [accent|residual].",
      "A kernel reproduces $x^2$ if that is zero. For this it needs several B-splines, each with its own weight, or coefficient.",
    ],
    task: "Add B-splines until the two curves are one.",
    outcome: ({ state, exact }) => {
      const negative = state.coefficients.filter(({ value }) => Number(value) < 0).length;
      return (exact?.reproduced ?? 0) < 3
        ? undefined
        : `${negative} of the ${state.coefficients.length} coefficients are negative. The dips take back what the bump adds, so $x^2$ is reproduced.`;
    },
  },
  {
    title: "Where the weights come from",
    link: "#v=2&d=1&t=-2,-1,0,1,2",
    watch: "system",
    controls: [],
    story: [
      "Each power to reproduce is one equation for the coefficients $c$. Together they are $M_0 c = e_1$, where $e_1$ is 1 and then zeros.",
      "Each B-spline has a column, in its colour. Row 0 asks that the areas add up to 1. Row 1 holds the sum of each B-spline's knots, and asks that the kernel balances at 0.",
    ],
    task: "Move the first knot, and see which columns change.",
    outcome: ({ state: { knots, degree, coefficients }, matrix }) => {
      if (knots[0]?.value === -2 || coefficients.length < 2) return undefined;
      const firstKnots = knots.slice(0, degree + 2).map((knot) => knot.text);
      return `Only $B_0$ rests on that knot, so only its column follows it. Row 1 there is the sum of ${firstKnots.join(", ")}, which is ${matrix()[coefficients.length] ?? ""}. Yet all of $c$ moves.`;
    },
  },
  {
    title: "Exact fractions",
    link: "#v=2&d=1&t=-2,-1,0,1,2&fractions=true",
    watch: "system",
    controls: ["degree"],
    story: [
      "Every entry of $M_0$ is a sum of products of knots. Solving only adds, multiplies and divides, so knots that are fractions give coefficients that are fractions.",
      "Jörg Peters showed this for any knots, and listed $c$ for evenly spaced ones over one denominator.",
    ],
    sources:
      "J. Peters, “Computing SIAC spline coefficients”. A slip of sign there negates the rows for even degrees.",
    task: "Raise the degree to 3.",
    outcome: ({ state, exact }) =>
      state.degree === 3 && state.untouched && exact?.common
        ? `This is the paper's row: [${exact.common.numerators.join(", ")}] over ${exact.common.denominator}. Move a knot, and the fractions grow but stay exact.`
        : undefined,
  },
  {
    title: "New knots need new weights",
    link: `${QUADRATIC}&held=${KNOTS}`,
    watch: "summary",
    controls: ["more"],
    story: [
      "Could you keep the listed coefficients when the knots move? Hold $c$, under More, freezes them.",
      "The plot has the size of the residual of each power $x^k$. A [good|diamond] means exactly zero, and a [accent|dot] means not reproduced.",
    ],
    task: "With $c$ held, drag any knot.",
    outcome: ({ state, residual, wasDone }) => {
      const first = residual();
      if (!state.held)
        return wasDone && first
          ? `Now $c$ is solved for the new knots, and every power below ${first.degree} is reproduced again.`
          : undefined;
      return first && first.degree < state.coefficients.length
        ? `Reproduction fails at degree ${first.degree}, by ${first.size}. Switch off Hold $c$, under More, to solve again.`
        : undefined;
    },
  },
  {
    title: "Gaining order, and losing it",
    link: `${QUADRATIC}&view=filter`,
    watch: "convergence",
    controls: ["order"],
    story: [
      "An error has order $k$ if halving the cells divides it by $2^k$. On the plot, that is its slope against the number of cells, $N$.",
      "With pieces of degree $p$, [accent|DG's error] has order $p+1$, and most of it is a wiggle that repeats in each cell. Knots a cell apart cancel the wiggle, which leaves [second|order] $2p+1$.",
    ],
    task: "Drag one of the two middle knots a little way.",
    outcome: ({ state, order }) =>
      order !== undefined && predictionOf(state)?.limit === "ripple"
        ? `The measured order is ${order.toFixed(1)}, though polynomials are still reproduced. The next lesson shows why.`
        : undefined,
  },
  {
    title: "Any knots can keep the order",
    link: `${QUADRATIC}&view=order`,
    watch: "copies",
    controls: ["keep", "order"],
    story: [
      "Lay copies of the kernel a cell apart. While [accent|their sum] is flat, the kernel cancels a wiggle that repeats in each cell. A moved knot makes the sum ripple.",
      "Averaging over a cell flattens any such sum. Evenly spaced B-splines are just boxes that have been averaged, so we can move the boxes' knots instead.",
    ],
    task: "Drag a knot. Then press Keep the order, and drag again.",
    outcome: ({ state }) =>
      state.averages > 0 && !state.untouched && predictionOf(state)?.limit === "data"
        ? `The sum is flat wherever the knots go, and the order is ${2 * state.p + 1}.`
        : undefined,
  },
  {
    title: "What a wall costs",
    link: `${QUADRATIC}&preset=rs&wall=3.5&view=convolution&signal=noise&toggled=kernel-terms`,
    watch: "convolution",
    controls: ["family", "wall"],
    story: [
      "Beyond a wall there is no data, so near one the kernel must shift aside and extrapolate. That magnifies noise. The factor for its variance is the noise gain.",
      "The families for walls are named after their authors: RS (Ryan, Shu), SRV (van Slingerland, Ryan, Vuik), RLKV (Ryan, Li, Kirby, Vuik), and NP0 (Nguyen, Peters, degree 0).",
    ],
    sources:
      "RS: Methods Appl. Anal. 10 (2003). SRV: SIAM J. Sci. Comput. 33 (2011). RLKV: J. Sci. Comput. (2014), doi 10.1007/s10915-014-9946-6. NP0: “Non-uniform discontinuous Galerkin filters via shift and scale”, arXiv 1511.08248.",
    task: "Slide the wall distance down to 0.",
    outcome: ({ state, figures }) =>
      state.wall?.distance === 0
        ? `At the wall, the noise gain is ${figures()[0]?.square ?? ""}. Try the other families to see how each pays.`
        : undefined,
  },
  {
    title: "Finding good knots",
    link: "#v=2&d=0&q=2&t=1,2,3,4,5,6&preset=rs&toggled=kernel-terms",
    watch: "kernel",
    controls: ["tune", "order"],
    story: [
      "This lesson starts from RS at a wall, as averaged boxes. Evenly spaced, their knots reach far from the wall and leave a large error.",
      "Any knots keep the order now. So we can search for those that leave the least error, with no more noise gain.",
    ],
    task: "Open Tune, and press Search.",
    outcome: ({ state, tuned }) =>
      tuned && !state.tuning && tuned[1].link.includes(`t=${state.knots.map((knot) => knot.text).join()}&`)
        ? `The error went from ${tuned[0].error} to ${tuned[1].error}, and the width from ${tuned[0].width} cells to ${tuned[1].width}.`
        : undefined,
  },
  {
    title: "Uneven cells",
    link: `${QUADRATIC}&view=filter&mesh=random&boundary=shift&time=2`,
    watch: "convergence",
    controls: ["family"],
    story: [
      "The cells together are called the mesh. When they differ in width, each has its own wiggle. No fixed kernel cancels them all, and the [second|order] falls back towards $p+1$.",
      "Each cell's mean is still accurate. Boxes whose knots are the cells' own edges see nothing but those means.",
    ],
    task: "Choose the family On the mesh's edges.",
    outcome: ({ state, order }) =>
      state.settings.preset === "edges" && order !== undefined
        ? `The measured order is ${order.toFixed(1)}. These knots are different at every point, so $M_0 c = e_1$ is solved anew for each.`
        : undefined,
  },
  {
    title: "Getting every digit",
    link: "#v=2&d=2&t=0,1,2,3,4,5,6,7&preset=onesided&view=solvers",
    watch: "table",
    controls: ["degree"],
    story: [
      "A computer's usual numbers, doubles, have 16 digits. The usual solver, dense LU, loses more of them as the rows of $M_0$ become more alike. The condition number measures how alike they are.",
      "The fast scheme works from the knots, and never forms $M_0$.",
    ],
    task: "Raise the degree until dense LU has no correct digit left.",
    outcome: ({ state, exact }) => {
      const solvers = exact?.solvers?.[0];
      return solvers?.dense.digits.toFixed(1) === "0.0"
        ? `At degree ${state.degree}, dense LU's $c$ is worthless. In the same doubles, the fast scheme keeps ${solvers.doubles.digits.toFixed(1)} digits.`
        : undefined;
    },
  },
  {
    title: "Two dimensions",
    link: `${QUADRATIC}&view=plane&method=line`,
    watch: "maps",
    controls: [],
    story: [
      "The maps show the error of a wave on 20 by 20 squares, before and after filtering. Darker is smaller.",
      "The tensor filter lays the kernel along $x$ and then along $y$, so it covers a square. The line filter is cheaper. It uses one line that runs across the cells.",
    ],
    task: "Drag the orange handle to turn the line to the other diagonal.",
    outcome: ({ state, peaks }) => {
      const found = ((state.settings.angle ?? 0) + 360) % 180 === 135 && peaks();
      return found
        ? `The filtered error is now at most ${found[1]}, against DG's ${found[0]}. This wave is constant along that line, which is luck. The tensor filter needs no luck, so it is the default in the 2D tab.`
        : undefined;
    },
  },
];
