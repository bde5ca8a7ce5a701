// The shapes of the JSON that the Rust side sends.

export const VIEWS = ["residuals", "frequency", "figures", "solvers", "filter"] as const;
export type View = (typeof VIEWS)[number];

export const PANELS = ["toolbar", "controls", "kernel", "matrix", "coefficients", ...VIEWS] as const;
/** A part of the explorer that a host page can choose to show. */
export type Panel = (typeof PANELS)[number];

export type Pair = [number, number];

export interface Settings {
  preset: string;
  wall: number;
  mirror: boolean;
  view: View;
  theme: "auto" | "light" | "dark";
  fractions: boolean;
  sumToOne: boolean;
  residual: number | null;
  zoom: Pair | null;
  profile: string;
  mesh: string;
  cells: number;
  p: number | null;
  time: number;
  boundary: string;
  scale: number;
  probe: number;
  part: Pair;
}

export interface KnotState {
  value: number;
  text: string;
  /** How many equal knots come before it. */
  level: number;
  /** Given on the last knot of a stack. */
  smoothness: string | null;
}

export interface Snapshot {
  link: string;
  settings: Settings;
  degree: number;
  dataDegree: number;
  /** B-splines on the knots, omitted ones included. */
  count: number;
  omit: number[];
  derivative: number;
  /** The entry of the right-hand side that is not zero. */
  target: string;
  knots: KnotState[];
  coefficients: { index: number; value: string; text: string }[];
  held: boolean;
  pinned: boolean;
  /** Whether the knots are still the preset's. */
  untouched: boolean;
  wall: { distance: number; most: number } | null;
  problem: { degree: number };
  canUndo: boolean;
  canRedo: boolean;
  dragging: boolean;
}

export interface PlotFrame {
  /** The pixels that the ends of `x` and of `y` lie at. */
  across: Pair;
  up: Pair;
  x: Pair;
  y: Pair;
  easing: boolean;
  legend: { label: string; shape: string; colour: string }[];
  description: string;
}

export interface SolverResult {
  digits: number;
  error: string;
  value: string;
}

export interface Comparison {
  condition: string;
  largest: number;
  dense: SolverResult;
  doubles: SolverResult;
  ours: SolverResult;
}

export interface ExactReport {
  coefficients?: string[];
  common?: { numerators: string[]; denominator: string } | null;
  matrix?: string[];
  reproduced?: number;
  solvers?: Comparison[];
}

export interface Figures {
  support: string;
  width: string;
  smoothness: string;
  absolute: string;
  square: string;
  momentOrder: number | null;
  moment: string;
}

export interface StudyRow {
  cells: number;
  /** L2 and maximum before filtering, then after. */
  errors: { error: string; order: number | null; atFloor: boolean }[];
}

export interface TableSummary {
  understood: string;
  isModal: boolean;
  choices: { label: string; degree: number; nodes: string }[];
}
