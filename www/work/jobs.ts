// What a worker can be asked to do.
import * as wasm from "../../pkg/siac_lab.js";
import { openFile } from "./opening.js";
import { type StoredField, load, store } from "./stored-field.js";

export type Progress<News> = (news: News) => void;
interface Tuning {
  link: string;
  goal: wasm.Goal;
}

export const jobs = {
  solveKernels: (request: wasm.SolveRequest) => wasm.solveKernels(request),

  judge: ({ link, goal }: Tuning) => wasm.judgeKernel(link, goal),

  tune: ({ link, goal }: Tuning, progress: Progress<wasm.Reached>) => wasm.tuneKernel(link, goal, progress),

  exact: (request: string) => wasm.exactReport(request),

  exportKernel: ({ link, format }: { link: string; format: wasm.Format }) => wasm.exportKernel(link, format),

  solve: (problem: wasm.Advection) => store(wasm.solveProblem(problem)),

  level: ({ request, cells }: { request: string; cells: number }) => wasm.studyLevel(request, cells),

  read: openFile,

  filteredCsv: async (
    { link, data }: { link: string; data: StoredField | wasm.Advection },
    progress: Progress<number>,
  ) => {
    const parts: Blob[] = [];
    wasm.filteredCsv(link, "numbers" in data ? await load(data) : wasm.solveProblem(data), (text, share) => {
      parts.push(new Blob([text]));
      progress(share);
    });
    return new Blob(parts, { type: "text/csv" });
  },
};

export type Jobs = typeof jobs;
export type Request = { module: WebAssembly.Module } | { job: keyof Jobs; input: unknown };
/** A copy of an error has only its message, so the rest travels beside it. Only a refusal has a kind. */
export type Failure = { message: string } & Partial<wasm.ErrorDetails>;
export type Reply = { result: unknown } | { failure: Failure } | { progress: unknown };
