// The shapes of the data that the package's functions take and return.

/** A kernel: B-splines of integral 1 on these knots, weighted so as to reproduce polynomials. */
export interface Spec {
  /** From 0 to 16. */
  degree: number;
  /** Non-decreasing. A decimal means what it reads as: `0.1` and `"0.1"` are both one tenth. */
  knots: ArrayLike<number | string>;
  /** B-splines to leave out, counted from 0. */
  omit?: ArrayLike<number> | undefined;
  /** The kernel gives this derivative of the data. 0 by default. */
  derivative?: number | undefined;
  /** How many times the sum is averaged over a cell. With `p` of them, any knots keep order `2p + 1`. */
  averages?: number | undefined;
}

/** A DG solution: per cell, `degree + 1` Legendre modes on [-1, 1] with `P_k(1) = 1`. */
export interface Field<Numbers extends ArrayLike<number> = ArrayLike<number>> {
  degree: number;
  edges: Numbers;
  modes: Numbers;
}

export type Boundary = "periodic" | "rs" | "srv" | "rlkv" | "np0" | "shift";

/** Cells with `x` fastest. In each, `(degree + 1)²` Legendre modes with `x`'s fastest. */
export interface Grid<Numbers extends ArrayLike<number> = ArrayLike<number>> {
  degree: number;
  xEdges: Numbers;
  yEdges: Numbers;
  modes: Numbers;
}

/** Straight-sided triangles and quadrilaterals, which may have hanging nodes. */
export interface Mesh<
  Numbers extends ArrayLike<number> = ArrayLike<number>,
  Indices extends ArrayLike<number> = ArrayLike<number>,
> {
  degree: number;
  /** `x` and `y` in turn. */
  points: Numbers;
  /** Four point indices for each cell, in order round the cell. A triangle repeats its last index. */
  cells: Indices;
  /**
   * Laid out as on a grid. The local coordinates are (-1, -1) at a cell's first corner, (1, -1) at its second
   * and (-1, 1) at its last. On a triangle, modes of total degree above `degree` are zero.
   */
  modes: Numbers;
}

export type Field2D = Grid | Mesh;

export type Bytes = ArrayBufferView | ArrayBuffer | string;
/** A name in the header, or an index from 0. */
export type Column = string | number;
export type Columns =
  | { x: Column; u: Column }
  | { left: Column; right: Column; modes: readonly Column[] }
  | {
      centre: Column;
      /** Needed unless the cells are equal. */ width?: Column | undefined;
      modes: readonly Column[];
    }
  | {
      left: Column;
      right: Column;
      /** The values at the two edges, for degree 1. */ ends: readonly Column[];
    };

export interface VtkOptions {
  /** A VTK array, with `:k` after it for component `k`. In a table, a column or the stem of the modes. */
  variable?: string | undefined;
  /** The files that a `.pvtu` names, by those names. */
  pieces?: Record<string, Bytes> | ((name: string) => Bytes | undefined) | undefined;
}

export interface ReadOptions extends VtkOptions {
  /** The roles of a table's columns, where its header does not settle them. */
  columns?: Columns | undefined;
  /** Chooses among layouts that fit, as does `nodes`. Cells with more points than it needs are fitted. */
  degree?: number | undefined;
  nodes?: "gauss" | "lobatto" | "equispaced" | "midpoints" | undefined;
  /** Whether a modal table is in the orthonormal basis `sqrt(k + 1/2) P_k`. */
  orthonormal?: boolean | undefined;
}

export interface Read2DOptions extends VtkOptions {
  /** The degree to read. Cells with more points than this degree needs are fitted. */
  degree?: number | undefined;
}

/** How a file was read. These properties are not enumerable, so equal fields still compare as equal. */
export interface Report {
  readonly understood?: string;
  /** Reasons to doubt the result, such as too few digits. */
  readonly warnings?: readonly string[];
  /** If cells had more points than modes, the largest distance of a value from its polynomial. */
  readonly misfit?: number | undefined;
}
