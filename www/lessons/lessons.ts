// The lessons. A number in their text is read from the live state, or is part of the set-up.
import type { ExactReport, Figures, FirstResidual, Reached, Snapshot } from "../../pkg/siac_lab.js";

/** What a lesson can see. */
export interface Seen {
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
  tuned: [Reached, Reached] | undefined;
}

export interface Lesson {
  title: string;
  link: string;
  story: string[];
  task: string;
  /** What to say once the reader has done it. Until then, `undefined`. */
  outcome(seen: Seen): string | undefined;
}

const QUADRATIC = "#v=1&d=2&t=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5";

export const LESSONS: Lesson[] = [
  {
    title: "B-splines and repeated knots",
    link: "#v=1&d=2&t=-1.5,-0.5,0.5,1.5&view=figures",
    story: [
      "This is one B-spline of degree $d$: polynomial pieces that meet at $d+2$ knots, scaled so that the area is 1.",
      "At a single knot, $d−1$ derivatives are continuous. Each repeat of the knot gives one of them up.",
    ],
    task: "Drag one of the inner knots onto the other.",
    outcome: ({ state }) => {
      const stack = state.knots.find((knot) => knot.smoothness);
      return (
        stack &&
        `The knot at ${stack.text} now comes ${stack.level + 1} times, and the label beside it gives the smoothness left: ${stack.smoothness ?? ""}. Drag either way to pull them apart.`
      );
    },
  },
  {
    title: "Why a kernel needs negative lobes",
    link: "#v=1&d=2&t=-1.5,-0.5,0.5,1.5",
    story: [
      "A single bump averages. That keeps constants and straight lines, but it lifts a parabola: see $r_2$ below.",
      "To keep $x^2$, the integral of $K(t) t^2$ must be zero. As $t^2$ is never negative, $K$ must be negative somewhere.",
    ],
    task: "Add B-splines until $r_2$ is zero.",
    outcome: ({ state, exact, figures }) => {
      const negative = state.coefficients.filter(({ value }) => Number(value) < 0).length;
      if ((exact?.reproduced ?? 0) < 3) return undefined;
      return `${negative} of the ${state.coefficients.length} coefficients turned negative. The price: the integral of $|K|$ rose to ${figures()[0]?.absolute ?? ""}, so errors in the data can grow by that factor.`;
    },
  },
  {
    title: "Reading the matrix",
    link: "#v=1&d=1&t=-2,-1,0,1,2",
    story: [
      "Column $j$ of $M_0$ belongs to $B_j$, and has its colour. Row $k$ is the $k$-th moment of $B_j$, times a factor that the whole row shares.",
      "So row 0 is all ones, and row 1 is the sum of each B-spline's knots. The right-hand side $e_1$ is 1 in row 0 and 0 below: it asks that $K$ has area 1 and that its next moments vanish.",
    ],
    task: "Move the first knot, and see which columns change.",
    outcome: ({ state, matrix }) => {
      const { knots, degree, coefficients } = state;
      if (knots[0]?.value === -2 || coefficients.length < 2 || state.omit.length > 0) return undefined;
      const own = knots.slice(0, degree + 2).map((knot) => knot.text);
      return `Only $B_0$ rests on that knot, so it changes column 0 alone. Row 1 there is the sum of ${own.join(", ")}, which is ${matrix()[coefficients.length] ?? ""}. Yet all of $c$ moves.`;
    },
  },
  {
    title: "The paper's table, and why it is rational",
    link: "#v=1&d=1&t=-2,-1,0,1,2&fractions=true",
    story: [
      "Every entry of $M_0$ is a sum of products of knots. Solving only adds, multiplies and divides, so rational knots give a rational $c$.",
      "In “Computing SIAC spline coefficients”, J. Peters tabulates the symmetric kernels over a common denominator, as here. A slip of sign there negates the rows for even degrees.",
    ],
    task: "Raise the degree to 3.",
    outcome: ({ state, exact }) => {
      const common = exact?.common;
      if (
        state.degree !== 3 ||
        !state.untouched ||
        state.count !== 7 ||
        state.settings.preset !== "symmetric" ||
        !common
      )
        return undefined;
      return `This is the paper's row: [${common.numerators.join(", ")}] over ${common.denominator}. Move a knot, and the fractions grow but stay exact.`;
    },
  },
  {
    title: "Non-uniform knots need a new solve",
    link: `${QUADRATIC}&held=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5`,
    story: [
      "Tables of $c$ are for equally spaced knots. Could you keep those numbers when the knots move?",
      "Hold $c$ is switched on, so the coefficients stay as they are. The green diamonds mark the degrees that are reproduced exactly.",
    ],
    task: "Drag any knot, and watch the residuals.",
    outcome: ({ state, residual }) => {
      const first = residual();
      if (!state.held || !first || first.degree >= state.coefficients.length) return undefined;
      return `Reproduction now fails at degree ${first.degree}, by ${first.size}. Switch off Hold $c$: $M_0$ is solved for the new knots, and the residuals drop again.`;
    },
  },
  {
    title: "What a wall costs",
    link: `${QUADRATIC}&pin_d=2&pin_t=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5&preset=rs&wall=3.5&view=figures`,
    story: [
      "Beyond a wall there is no data, so near one the kernel must shift aside. It still reproduces polynomials, but now by extrapolating.",
      "The symmetric kernel is pinned, to compare with.",
    ],
    task: "Slide the wall distance down to 0.",
    outcome: ({ state, figures }) => {
      if (state.wall?.distance !== 0) return undefined;
      const [own, pinned] = figures();
      return (
        pinned &&
        `The noise gain, the integral of $K^2$, went from ${pinned.square} to ${own?.square ?? ""}. Try the families SRV, RLKV and NP0 to see how each pays.`
      );
    },
  },
  {
    title: "Superconvergence, and how to lose it",
    link: `${QUADRATIC}&view=filter`,
    story: [
      "A DG solution of degree $p$ has an error of order $p+1$, most of which oscillates once per cell.",
      "Knots a cell apart cancel that oscillation, and leave order $2p+1$ or better. The table shows it.",
    ],
    task: "Drag one of the two middle knots a little way.",
    outcome: ({ state, order }) => {
      if (order === undefined || state.untouched || state.held || order > state.problem.degree + 1.5)
        return undefined;
      return `The order fell to ${order.toFixed(2)}, though polynomials are still reproduced. The Frequency view shows why: the zeros at multiples of $2π$ are gone.`;
    },
  },
  {
    title: "Any knots can keep the order",
    link: "#v=2&d=2&t=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5&view=order",
    story: [
      "The kernel's copies a cell apart add up to a flat line, and so they cancel an error that repeats in each cell. A moved knot makes the sum ripple.",
      "Averaging over a cell flattens any sum. The classical kernel is a row of boxes averaged twice, so we can move the boxes' knots instead.",
    ],
    task: "Switch on Keep the order, then drag a knot.",
    outcome: ({ state }) =>
      state.averages > 0 && !state.untouched && typeof state.order === "object"
        ? `The sum stays flat, and the order is ${state.order.known.order}. Only the right-hand side changed: $b$ undoes the averages.`
        : undefined,
  },
  {
    title: "Finding good knots",
    link: "#v=2&d=0&q=2&t=1,2,3,4,5,6&preset=rs",
    story: [
      "This is the usual kernel at a wall. It keeps the order, but its error is a thousand times the symmetric one's.",
      "Since any knots keep the order now, we can search for those that leave the least error, with no more gain in noise.",
    ],
    task: "Open Tune, and press Search.",
    outcome: ({ state, tuned }) =>
      tuned && !state.tuning && !state.untouched
        ? `The error went from ${tuned[0].error} to ${tuned[1].error}, and the width from ${tuned[0].width} cells to ${tuned[1].width}.`
        : undefined,
  },
  {
    title: "Knots on a rough mesh",
    link: "#v=2&d=2&t=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5&view=filter&mesh=random&boundary=shift&time=2",
    story: [
      "When cells differ in width, no fixed kernel can cancel the error in each, and the order falls to $p+1$.",
      "Each cell's mean is still accurate. Boxes that sit exactly on the cells see nothing but those means.",
    ],
    task: "Choose the family On the mesh's edges.",
    outcome: ({ state, order }) =>
      state.settings.preset === "edges" && order !== undefined
        ? `The measured order is ${order.toFixed(1)}. Slide the point under the solution: the knots follow, and $M_0$ is solved again.`
        : undefined,
  },
  {
    title: "Why dense LU fails",
    link: "#v=1&d=2&t=0,1,2,3,4,5,6,7&preset=onesided&view=solvers",
    story: [
      "Row $k$ of $M_0$ grows like the $k$-th power of the knots, and its rows become nearly parallel. Just rounding its entries then changes $c$.",
      "The fast scheme works from the knots, and never forms $M_0$.",
    ],
    task: "Raise the degree until dense LU has no correct digit left.",
    outcome: ({ state, exact }) => {
      const solvers = exact?.solvers?.[0];
      if (!solvers || solvers.dense.digits >= 1) return undefined;
      return `At degree ${state.degree} the condition number is ${solvers.condition}. In the same doubles, the fast scheme keeps ${solvers.doubles.digits.toFixed(1)} digits.`;
    },
  },
];
