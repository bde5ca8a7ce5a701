// The core lessons. They follow Peters's paper, from convolution and B-splines to M_0 c = e_1.
import { type Chapter, HATS, QUADRATIC } from "./lesson.js";

const ONE_BUMP = "#v=3&d=2&t=-1.5,-0.5,0.5,1.5";

export const CORE: Chapter = {
  title: "The paper's idea",
  lessons: [
    {
      title: "Broken data",
      link: `${QUADRATIC}&view=convolution&slide=0.25&toggled=kernel-terms`,
      watch: ["convolution"],
      controls: [],
      story: [
        "The discontinuous Galerkin (DG) method cuts space into cells, the stripes in the plot. Together they are its mesh. Each cell gets a polynomial of its own, so [accent|the data] has jumps.",
        "To mend it, lay a bump of weights over the data: a kernel. Multiply the two, and take the [good|area] as the [second|new value]. Doing that everywhere is called convolution, or filtering.",
      ],
      task: "Press Play, or drag the slider to its right end.",
      warning: ({ state }) =>
        state.untouched
          ? undefined
          : "The knots have moved, so this is another kernel, and it may spoil the wave. Press Start again to put them back.",
      outcome: ({ state }) =>
        state.settings.slide > 0.95 && state.untouched
          ? "The jumps are gone, and the wave is as tall as before. A kernel that does both is called SIAC: smoothness-increasing, accuracy-conserving."
          : undefined,
      learned: "A SIAC kernel smooths the jumps away, and keeps the wave.",
    },
    {
      title: "A box, a hat, a bump",
      link: "#v=3&d=0&t=-0.5,0.5&view=convolution&signal=box&slide=0.55&zoom=-3,3",
      watch: ["convolution"],
      controls: [],
      story: [
        "The simplest kernel is a box: flat, with area 1. It takes a plain average.",
        "Here the [accent|data] is a box too. As one slides over the other, their [good|overlap] grows and shrinks. So the [second|result] is a hat.",
      ],
      task: "Drag the slider. Then choose A hat under Data.",
      outcome: ({ state }) =>
        state.settings.signal === "hat"
          ? "A hat, averaged, is a bump. Box, hat and bump are the B-splines of degree 0, 1 and 2. Each average raises the degree by one."
          : undefined,
      learned: "Box, hat and bump are the B-splines of degree 0, 1 and 2.",
    },
    {
      title: "Pieces and knots",
      link: `${ONE_BUMP}&toggled=kernel-terms.kernel-pieces`,
      watch: ["kernel"],
      controls: [],
      story: [
        "This B-spline is made of three parabolas, each in its own colour. The dashes show how each would go on. They meet at the knots, which are the dots under the plot.",
        "At a knot, two pieces share their value and their slope. Wherever the knots go, the area stays 1.",
      ],
      task: "Drag one of the inner knots onto the other.",
      outcome: ({ state }) => {
        const stack = state.knots.find((knot) => knot.smoothness);
        return (
          stack &&
          `The knot at ${stack.text} comes ${stack.level + 1} times, so the curve has ${stack.smoothness === "jump" ? "a jump" : "a corner"} there. Drag either way to part them.`
        );
      },
      learned: "Each repeat of a knot gives up one degree of smoothness there.",
    },
    {
      title: "Why it dips below zero",
      link: `${ONE_BUMP}&residual=2`,
      watch: ["residuals"],
      controls: ["count"],
      story: [
        "Averaging lifts a parabola. The plot has $x^2$ in grey, and [second|what the kernel makes of it], written $K ∗ x^2$. The gap is the [accent|residual].",
        "To close it, add several B-splines $B_j$, each times a coefficient $c_j$. These terms $c_j B_j$ are the coloured shapes behind the kernel.",
      ],
      task: "Add B-splines until the two curves are one.",
      outcome: ({ state, exact }) => {
        const negative = state.coefficients.filter(({ value }) => Number(value) < 0).length;
        return (exact?.reproduced ?? 0) < 3
          ? undefined
          : `${negative} of the ${state.coefficients.length} coefficients are negative. The dips take back what the bump adds, so $x^2$ is kept, or reproduced.`;
      },
      learned: "To keep $x^2$, a kernel must dip below zero.",
    },
    {
      title: "Divided differences",
      link: `${HATS}&view=entry&entry=1,2`,
      watch: ["system", "triangle"],
      controls: [],
      story: [
        "The coefficients solve a system. Its matrix $M_0$ has a column for each B-spline, made from that B-spline's knots alone.",
        "Raise the knots to a power: $t^2$ for row 0 here, $t^3$ for row 1, and so on. Take rise over run between neighbours. Do it again, with the run across all three knots. What is left is a divided difference.",
      ],
      task: "Work out row 2 of column $B_2$. Then press it to check.",
      outcome: ({ state, entry }) => {
        const [slopes = [], tip = []] = entry().columns;
        return state.entry?.join() === "2,2" && slopes.length === 2
          ? `Row 2 takes $t^4$. The first differences are ${slopes.map(({ text }) => text).join(" and ")}, and the last is ${tip[0]?.text}. Point at any number to see its working.`
          : undefined;
      },
      learned: "Row $k$ holds the divided differences of $t^{d+1+k}$, where $d$ is the degree.",
    },
    {
      title: "Peano's formula",
      link: `${HATS}&view=entry&entry=2,2`,
      watch: ["system", "peano"],
      controls: [],
      story: [
        "What has that to do with filtering? Multiply a B-spline by $t^k$, and shade the area. That area is the B-spline's moment number $k$.",
        "Peano's formula says that the entry in row $k$ is this area, times a binomial factor that is the same along the row. So subtracting and dividing has done an integral.",
      ],
      task: "Drag one of the three coloured knots.",
      outcome: ({ state, entry }) => {
        const { area, binomial, columns } = entry();
        return state.untouched || !area
          ? undefined
          : `The area is now ${area}. Times ${binomial}, that is ${columns.at(-1)?.[0]?.text}: the divided difference again. It holds for any knots.`;
      },
      learned: "Each entry of $M_0$ is a moment of a B-spline, times a binomial factor.",
    },
    {
      title: "Why 1, 0, 0",
      link: `${HATS}&c=0,1,0`,
      watch: ["system", "kept"],
      controls: [],
      story: [
        "Filtering $x^2$ takes the area under $K(t) (x−t)^2$. Multiplied out, that is $x^2 μ_0 − 2 x μ_1 + μ_2$, where $μ_k$ is the area under $t^k K(t)$.",
        "For $x^2$ to come back, those moments must be 1, 0, 0, which is called $e_1$. By Peano, the rows of $M_0 c$ are the moments, times factors that leave 1, 0, 0 alone. This single hat [accent|misses one].",
      ],
      task: "Slide all the knots, with the arrow to their left.",
      outcome: ({ hand }) =>
        hand?.rows[0]?.isMet && hand.rows[1]?.isMet === false
          ? "Now the kernel is off centre. Row 1 misses, and $x$ comes back shifted. Row 0 still holds, so constants are kept."
          : undefined,
      learned: "Each row that is met keeps one more power. That is why the right-hand side is $e_1$.",
    },
    {
      title: "Solve it by hand",
      link: `${HATS}&c=0,1,0`,
      watch: ["system", "kept"],
      controls: ["hand"],
      story: [
        "Type the coefficients, or drag the squares on the kernel. Each row turns [good|green] when it is met.",
        "Equal outer coefficients $a$ keep row 1 at zero. With $b$ in the middle, row 0 asks for $2a + b = 1$, and row 2 for $14a + b = 0$. You can type fractions, such as 1/3.",
      ],
      task: "Meet all three rows, or give up and press Solve.",
      outcome: ({ state, hand }) =>
        !state.byHand || hand?.rows.every(({ isMet }) => isMet)
          ? `With $c$ = ${state.coefficients.map(({ short }) => short).join(", ")}, the kernel keeps $1$, $x$ and $x^2$. This is Peters's theorem: for any knots, solve $M_0 c = e_1$.`
          : undefined,
      learned: "For any knots, the coefficients solve $M_0 c = e_1$.",
    },
    {
      title: "Exact fractions",
      link: `${HATS}&fractions=true&paperIndices=true`,
      watch: ["system"],
      controls: ["degree"],
      story: [
        "Finding $M_0$ and solving only add, subtract, multiply and divide. So knots that are fractions give coefficients that are fractions.",
        "Jörg Peters listed them for evenly spaced knots, over one denominator. He counts the B-splines from $−d$ to $d$, as they are here.",
      ],
      sources:
        "J. Peters, “Computing SIAC spline coefficients”. A slip of sign there negates the rows for even degrees.",
      task: "Raise the degree to 3.",
      outcome: ({ state, exact }) =>
        state.degree === 3 && state.untouched && exact?.common
          ? `This is the paper's row: [${exact.common.numerators.join(", ")}] over ${exact.common.denominator}. Move a knot, and the fractions grow but stay exact.`
          : undefined,
      learned: "The coefficients are exact fractions for any such knots. That is the whole of the paper.",
    },
  ],
};
