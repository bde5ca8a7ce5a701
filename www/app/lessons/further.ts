// The further chapters, which go beyond the paper.
import { predictionOf } from "../context/context.js";
import { type Chapter, HATS, QUADRATIC } from "./lesson.js";

const ORDER: Chapter = {
  title: "Knots and order",
  lessons: [
    {
      title: "New knots need new weights",
      link: `${HATS}&c=-1/12,7/6,-1/12`,
      watch: ["system", "kept"],
      controls: ["hand"],
      story: [
        "Could you keep the paper's coefficients when the knots move? Here $c$ is set by hand, so it stays as it is.",
        "Each small graph has a power of $x$ in grey. After the kernel it is [good|the same], or it is [accent|changed].",
      ],
      task: "Drag any knot.",
      outcome: ({ state, residual }) => {
        const first = residual();
        if (!first || state.untouched) return undefined;
        if (!state.byHand)
          return `Now $c$ is solved for the new knots, and every power below ${first.degree} is kept again.`;
        return first.degree < state.coefficients.length
          ? `Reproduction fails at degree ${first.degree}, by ${first.size}. Press Solve to mend it.`
          : undefined;
      },
      learned: "Coefficients belong to their knots. New knots need a new solve.",
    },
    {
      title: "The wiggle in each cell",
      link: `${HATS}&view=convolution&signal=wiggle&slide=0.7&toggled=kernel-terms`,
      watch: ["convolution"],
      controls: [],
      story: [
        "Take the truth away from a DG solution, and most of what is left is [accent|this wiggle]. It is nearly the same in each cell, and its mean is zero.",
        "Knots a cell apart cancel it, so the [second|result] is flat. That is how a kernel makes DG more accurate.",
      ],
      task: "Drag the middle knot a little way.",
      outcome: ({ state }) =>
        predictionOf(state)?.limit === "ripple" && predictionOf(state)?.zeros === 0
          ? "Some of the wiggle now gets through, as a ripple. Keeping polynomials is not enough to stop it."
          : undefined,
      learned: "Knots a cell apart cancel DG's wiggle. Others let a ripple through.",
    },
    {
      title: "Gaining order, and losing it",
      link: `${QUADRATIC}&view=filter`,
      watch: ["convergence"],
      controls: ["order"],
      story: [
        "The plot has the $L^2$ error, which is its root mean square, on meshes of $N$ cells. An error has order $k$ if halving the cells divides it by $2^k$. That is its slope here.",
        "With pieces of degree $p$, [accent|DG's error] has order $p+1$. Without the wiggle, [second|what is left] has order $2p+1$.",
      ],
      task: "Drag one of the two middle knots a little way.",
      outcome: ({ state, order }) =>
        order !== undefined && predictionOf(state)?.limit === "ripple"
          ? `The measured order is ${order.toFixed(1)}, because of the ripple. The next lesson mends that.`
          : undefined,
      learned: "A moved knot costs order, though polynomials are still kept.",
    },
    {
      title: "Any knots can keep the order",
      link: "#v=3&d=2&t=-3.5,-2.5,-1.5,-0.1,0.5,1.5,2.5,3.5&view=order",
      watch: ["copies"],
      controls: ["keep", "order"],
      story: [
        "Lay copies of the kernel a cell apart. It cancels the wiggle only if [accent|their sum] is flat. Here one knot has been moved, and the sum ripples.",
        "Averaging over a cell flattens any such sum. An even bump is a box averaged twice, so we can move the boxes' knots instead, and average afterwards.",
      ],
      task: "Press Keep the order. Then drag any knot.",
      outcome: ({ state }) =>
        state.averages > 0 && predictionOf(state)?.limit === "data"
          ? `The sum is flat wherever the knots go, and the order is ${2 * state.p + 1}. Drag one to see.`
          : undefined,
      learned: "Boxes that are averaged $p$ times keep order $2p+1$ on any knots.",
    },
  ],
};

const WALLS: Chapter = {
  title: "Walls and uneven cells",
  lessons: [
    {
      title: "What a wall costs",
      link: `${QUADRATIC}&preset=rs&wall=3.5&view=convolution&signal=noise&slide=0.5&toggled=kernel-terms`,
      watch: ["convolution"],
      controls: ["family", "wall"],
      story: [
        "Beyond a wall there is no data, so near one the kernel must shift aside and extrapolate. That magnifies [accent|noise]. The factor for its variance is the noise gain.",
        "The families for walls are named after their authors: RS (Ryan, Shu), SRV (van Slingerland, Ryan, Vuik), RLKV (Ryan, Li, Kirby, Vuik), and NP0 (Nguyen, Peters, degree 0).",
      ],
      sources:
        "RS: Methods Appl. Anal. 10 (2003). SRV: SIAM J. Sci. Comput. 33 (2011). RLKV: J. Sci. Comput. (2014), doi 10.1007/s10915-014-9946-6. NP0: “Non-uniform discontinuous Galerkin filters via shift and scale”, arXiv 1511.08248.",
      task: "Slide the wall distance down to 0.",
      outcome: ({ state, figures }) =>
        state.wall?.distance === 0
          ? `At the wall, the noise gain is ${figures()[0]?.square ?? ""}. Try the other families to see how each pays.`
          : undefined,
      learned: "The nearer the wall, the more a kernel magnifies noise.",
    },
    {
      title: "Finding good knots",
      link: "#v=3&d=0&q=2&t=1,2,3,4,5,6&preset=rs&toggled=kernel-terms",
      watch: ["kernel"],
      controls: ["tune", "order"],
      story: [
        "This is RS at a wall, made of boxes that are averaged twice. Evenly spaced, their knots reach far from the wall and leave a large error.",
        "Any knots keep the order now. So we can search for those that leave the least error, with no more noise gain.",
      ],
      task: "Open Tune, and press Search.",
      outcome: ({ state, tuned }) =>
        tuned && !state.tuning
          ? `The error went from ${tuned[0].error} to ${tuned[1].error}, and the width from ${tuned[0].width} cells to ${tuned[1].width}.`
          : undefined,
      learned: "Near a wall, evenly spaced knots are far from the best.",
    },
    {
      title: "Uneven cells",
      link: `${QUADRATIC}&view=filter&mesh=random&boundary=shift&time=2&part=0.25,0.75`,
      watch: ["solution", "convergence"],
      controls: ["family"],
      story: [
        "The stripes are cells of different widths, so each has its own wiggle. No fixed kernel cancels them all, and the [second|order] falls back towards $p+1$.",
        "Each cell's mean is still accurate. Boxes whose knots are the cells' own edges see nothing but those means.",
      ],
      task: "Choose the family On the mesh's edges.",
      outcome: ({ state, order }) =>
        state.settings.preset === "edges" && order !== undefined
          ? `The measured order is ${order.toFixed(1)}. These knots are different at every point, so $M_0 c = e_1$ is solved anew for each.`
          : undefined,
      learned: "On an uneven mesh, put the knots on the cells' edges.",
    },
  ],
};

const IN_PRACTICE: Chapter = {
  title: "In practice",
  lessons: [
    {
      title: "Getting every digit",
      link: "#v=3&d=2&t=0,1,2,3,4,5,6,7&preset=onesided&view=solvers",
      watch: ["table"],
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
      learned: "At high degrees, elimination loses every digit, and the fast scheme does not.",
    },
    {
      title: "Two dimensions",
      link: `${QUADRATIC}&view=plane&method=line`,
      watch: ["maps"],
      controls: [],
      story: [
        "The maps show the error of a wave on 20 by 20 squares, before and after filtering. Darker is smaller.",
        "The tensor filter lays the kernel along $x$ and then along $y$, so it covers a square. The line filter is cheaper. It uses one line that runs across the cells.",
      ],
      task: "Drag the orange handle to turn the line to the other diagonal.",
      outcome: ({ state, peaks }) => {
        const found = ((state.settings.angle ?? 0) + 360) % 180 === 135 && peaks();
        return found
          ? `The filtered error is now at most ${found[1]}, against DG's ${found[0]}. This wave is constant along that line, which is luck. The tensor filter needs no luck, so it is the default.`
          : undefined;
      },
      learned: "The line filter's gain depends on its direction. The tensor filter's does not.",
    },
  ],
};

export const FURTHER: Chapter[] = [ORDER, WALLS, IN_PRACTICE];
