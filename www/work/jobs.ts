// What a worker can be asked to do.
import * as wasm from "../../pkg/siac_lab.js";
import { freeing } from "../arguments.js";
import type { TableSummary } from "../types.js";

export interface FieldData {
  degree: number;
  edges: Float64Array;
  modes: Float64Array;
}

export interface TableChoice {
  degree?: number;
  nodes?: string;
  orthonormal?: boolean;
}

export type Progress = (share: number) => void;

function takeOut(field: wasm.Field): FieldData {
  return freeing(field, () => ({ degree: field.degree(), edges: field.edges(), modes: field.modes() }));
}

export function toField({ degree, edges, modes }: FieldData): wasm.Field {
  return new wasm.Field(degree, edges, modes);
}

export const jobs = {
  exact: (request: string): string => wasm.exactReport(request),

  exportKernel: ({ link, format }: { link: string; format: string }): string =>
    wasm.exportKernel(link, format),

  solve: (problem: string): FieldData => takeOut(wasm.solveProblem(problem)),

  level: ({ request, cells }: { request: string; cells: number }): string => wasm.studyLevel(request, cells),

  async read({
    file,
    choice,
  }: {
    file: Blob;
    choice: TableChoice;
  }): Promise<TableSummary & Partial<FieldData>> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const table = new wasm.Table(bytes, choice.degree, choice.nodes, choice.orthonormal ?? false);
    const summary = JSON.parse(table.summary()) as TableSummary;
    const field = table.intoField();
    return { ...summary, ...(field && takeOut(field)) };
  },

  filteredCsv({ link, data }: { link: string; data: FieldData | string }, progress: Progress): Blob {
    const parts: Blob[] = [];
    const field = typeof data === "string" ? wasm.solveProblem(data) : toField(data);
    wasm.filteredCsv(link, field, (text: string, share: number) => {
      parts.push(new Blob([text]));
      progress(share);
    });
    return new Blob(parts, { type: "text/csv" });
  },
};

export type Jobs = typeof jobs;
export type Request = { module: WebAssembly.Module } | { job: keyof Jobs; input: unknown };
export type Reply = { result: unknown } | { error: string } | { progress: number };
