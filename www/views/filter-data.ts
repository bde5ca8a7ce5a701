// Chooses the data that the Filter view works on, and downloads the result.
import type { Context, Part } from "../context.js";
import { download, h, message, setAttribute, setText, show } from "../ui/dom.js";
import { button, numberField, options, select, slider, typedNumber } from "../ui/widgets.js";
import { toField } from "../work/jobs.js";
import { Lane } from "../work/lane.js";
import { OwnData } from "./own-data.js";
import { studyTable } from "./study-table.js";

const BOUNDARIES = {
  periodic: "Periodic",
  rs: "Walls, RS",
  srv: "Walls, SRV",
  rlkv: "Walls, RLKV",
  np0: "Walls, NP0",
};

export class FilterData implements Part {
  readonly element: HTMLElement;
  readonly own: OwnData;
  private readonly beside = message();
  private readonly solver = new Lane(400);
  private readonly exporter = new Lane();
  /** The problem last asked for, and the one whose solution is on show. */
  private asked = "";
  private solved = "";
  private exported: number | undefined;
  private readonly showControls: () => void;

  constructor(private readonly context: Context) {
    const { beside } = this;
    this.own = new OwnData(context);
    const choose = (
      label: string,
      key: "profile" | "mesh" | "boundary",
      choices: Record<string, string>,
    ): ReturnType<typeof select> =>
      select(label, options(choices), (value) => context.set(key, value, false, beside));
    const type = (label: string, key: "cells" | "scale"): ReturnType<typeof numberField> =>
      numberField(label, (text) =>
        context.act(
          (explorer) => explorer.set(key, String(typedNumber(label, text, key === "cells")), false),
          beside,
        ),
      );
    const profile = choose("Start", "profile", { sine: "Sine", gaussian: "Gaussian", square: "Square wave" });
    const mesh = choose("Mesh", "mesh", { uniform: "Uniform", graded: "Graded", random: "Random" });
    const boundary = choose("Ends", "boundary", BOUNDARIES);
    const degrees = Array.from({ length: 7 }, (_, p): [string, string] => [String(p), String(p)]);
    const degree = select("DG degree", options([["", "as kernel"], ...degrees]), (p) =>
      context.set("p", p === "" ? null : Number(p)),
    );
    const [cells, scale] = [type("Cells", "cells"), type("Scale", "scale")];
    scale.element.title = "The length of one knot unit, in widths of the largest cell";
    const time = slider(
      "Time",
      0.01,
      (value) => context.set("time", value, true),
      () => context.release(),
    );
    const builtIn = [profile, mesh, cells, degree, time].map((widget) => widget.element);
    const save = button(
      "Download CSV",
      () => (this.exported === undefined ? void this.export() : this.exporter.cancel()),
      "The filtered values at each cell's Gauss points",
    );
    const [table, remark, title] = [
      studyTable(context),
      h("p", { class: "note" }),
      h("span", { class: "title" }),
    ];

    this.showControls = () => {
      const { settings } = context.state;
      const isOwn = this.own.field !== undefined;
      profile.show(settings.profile);
      mesh.show(settings.mesh);
      boundary.show(settings.boundary);
      degree.show(String(settings.p ?? ""));
      cells.show(settings.cells);
      scale.show(settings.scale);
      setAttribute(time.input, "max", Math.max(2, settings.time));
      time.show(settings.time);
      [...builtIn, table.element].forEach((element) => show(element, !isOwn));
      setText(
        title,
        isOwn
          ? "Your data"
          : `Upwind DG for advection${settings.boundary === "periodic" ? "" : ", with inflow"}`,
      );
      setText(
        save,
        this.exported === undefined ? "Download CSV" : `Cancel at ${Math.round(100 * this.exported)}%`,
      );
      const rings =
        settings.profile === "square" &&
        `The filter rings beside the square wave's jumps, so no high order holds.${settings.boundary === "periodic" ? "" : " A wall kernel that reaches a jump magnifies it."}`;
      setText(
        remark,
        isOwn
          ? ""
          : rings || (settings.time === 0 ? "At time 0 the DG solution is the projection of the start." : ""),
      );
      if (!isOwn) table.update();
    };
    this.element = h(
      "div",
      { class: "filter-data" },
      h("div", { class: "caption" }, title, h("span", { class: "tools" }, this.own.pick, save)),
      h("div", { class: "group settings" }, ...builtIn, boundary.element, scale.element),
      beside.element,
      this.own.element,
      remark,
      table.element,
    );
    context.signal.addEventListener("abort", () =>
      [this.solver, this.exporter].forEach((lane) => lane.cancel()),
    );
  }

  /** Changes whenever the data on show does. */
  get version(): unknown {
    return [this.solved, this.own.version, this.context.inLesson];
  }

  update(): void {
    const problem = JSON.stringify(this.context.state.problem);
    if (problem !== this.asked && !this.own.field) void this.solve(problem);
    this.own.update();
    this.showControls();
    setAttribute(this.element, "data-solving", !this.own.field && problem !== this.solved);
  }

  private async solve(problem: string): Promise<void> {
    this.asked = problem;
    try {
      const field = await this.solver.run("solve", problem);
      if (!field) return;
      this.context.explorer.setSolution(problem, toField(field));
      this.solved = problem;
    } catch (error) {
      this.context.complain(error, this.beside);
    }
    this.context.redraw();
  }

  private async export(): Promise<void> {
    const { link, problem } = this.context.state;
    const report = (share: number | undefined): void => {
      this.exported = share;
      this.context.redraw();
    };
    report(0);
    try {
      const csv = await this.exporter.run(
        "filteredCsv",
        { link, data: this.own.field ?? JSON.stringify(problem) },
        report,
      );
      if (csv) download("siac-filtered.csv", csv);
    } catch (error) {
      this.context.complain(error, this.beside);
    }
    this.exporter.cancel();
    report(undefined);
  }
}
