// The checks for the lesson that follows Peters's paper.
import type { Check } from "./check.js";

export const PAPER_CHECKS: Record<string, Check> = {
  "broken-data": {
    warning: ({ state }) =>
      state.untouched
        ? undefined
        : "The knots have moved, so this is another kernel, and it may spoil the wave. Press Reset step to put them back.",
    outcome: ({ state }) =>
      state.settings.slide > 0.95 && state.untouched
        ? "The jumps are gone, and the wave is as tall as before. A kernel that does both is called SIAC: smoothness-increasing, accuracy-conserving."
        : undefined,
    learned: "A SIAC kernel smooths the jumps away, and keeps the wave.",
  },
  "box-hat-bump": {
    outcome: ({ state }) =>
      state.settings.signal === "hat"
        ? "A hat, averaged, is a bump. Box, hat and bump are the B-splines of degree 0, 1 and 2. Each average raises the degree by one."
        : undefined,
    learned: "Box, hat and bump are the B-splines of degree 0, 1 and 2.",
  },
  pieces: {
    outcome: ({ state }) => {
      const stack = state.knots.find((knot) => knot.smoothness);
      return (
        stack &&
        `The knot at ${stack.text} comes ${stack.level + 1} times, so the curve has ${stack.smoothness === "jump" ? "a jump" : "a corner"} there. Drag either way to part them.`
      );
    },
    learned: "Each repeat of a knot gives up one degree of smoothness there.",
  },
  dips: {
    outcome: ({ state, exact }) => {
      const negative = state.coefficients.filter(({ value }) => Number(value) < 0).length;
      return (exact?.reproduced ?? 0) < 3
        ? undefined
        : `${negative} of the ${state.coefficients.length} coefficients are negative. The dips take back what the bump adds, so $x^2$ is kept, or reproduced.`;
    },
    learned: "To keep $x^2$, a kernel must dip below zero.",
  },
  "divided-differences": {
    outcome: ({ state, entry }) => {
      const [slopes = [], tip = []] = entry().columns;
      return state.entry?.join() === "2,2" && slopes.length === 2
        ? `Row 2 takes $t^4$. The first differences are ${slopes.map(({ text }) => text).join(" and ")}, and the last is ${tip[0]?.text}. Point at any number to see its working.`
        : undefined;
    },
    learned: "Row $k$ holds the divided differences of $t^{d+1+k}$, where $d$ is the degree.",
  },
  peano: {
    outcome: ({ state, entry }) => {
      const { area, binomial, columns } = entry();
      return state.untouched || !area
        ? undefined
        : `The area is now ${area}. Times ${binomial}, that is ${columns.at(-1)?.[0]?.text}: the divided difference again. It holds for any knots.`;
    },
    learned: "Each entry of $M_0$ is a moment of a B-spline, times a binomial factor.",
  },
  "right-hand-side": {
    outcome: ({ hand }) =>
      hand?.rows[0]?.isMet && hand.rows[1]?.isMet === false
        ? "Now the kernel is off centre. Row 1 misses, and $x$ comes back shifted. Row 0 still holds, so constants are kept."
        : undefined,
    learned: "Each row that is met keeps one more power. That is why the right-hand side is $e_1$.",
  },
  "by-hand": {
    outcome: ({ state, hand }) =>
      !state.byHand || hand?.rows.every(({ isMet }) => isMet)
        ? `With $c$ = ${state.coefficients.map(({ short }) => short).join(", ")}, the kernel keeps $1$, $x$ and $x^2$. This is Peters's theorem: for any knots, solve $M_0 c = e_1$.`
        : undefined,
    learned: "For any knots, the coefficients solve $M_0 c = e_1$.",
  },
  fractions: {
    outcome: ({ state, exact }) =>
      state.degree === 3 && state.untouched && exact?.common
        ? `This is the paper's row: [${exact.common.numerators.join(", ")}] over ${exact.common.denominator}. Move a knot, and the fractions grow but stay exact.`
        : undefined,
    learned: "The coefficients are exact fractions for any such knots. That is the whole of the paper.",
  },
};
