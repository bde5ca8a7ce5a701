// Chooses the data that the Filter and 2D views work on, and downloads the result.
import type {
  Advection,
  BoundaryName,
  Mesh,
  Profile,
  Projection,
  Snapshot,
} from "../../../../pkg/siac_lab.js";
import { constants } from "../../../lib/constants.js";
import type { Context, Part } from "../../context/context.js";
import { h, message, setAttribute, setText, show } from "../../dom/elements.js";
import { download } from "../../dom/files.js";
import { enlargeButton } from "../../widgets/enlarge-button.js";
import { button, choicesOf, numberField, select, slider, typedNumber } from "../../widgets/inputs.js";
import { Lane } from "../../work/job-runner.js";
import { load } from "../../work/stored-field.js";
import { sideSwitch } from "../side-switch.js";
import { OwnData } from "./imported-data.js";
import { isAdvected, planeRemark, planeSettings } from "./plane-settings.js";
import { studyTable } from "./study-table.js";

const PROFILES: Record<Profile, string> = { sine: "Sine", gaussian: "Gaussian", square: "Square wave" };
const MESHES: Record<Mesh, string> = { uniform: "Uniform", graded: "Graded", random: "Random" };
const PROJECTIONS: Record<Projection, string> = { l2: "L²", radau: "Gauss–Radau" };
const BOUNDARIES: Record<BoundaryName, string> = {
  periodic: "Periodic",
  shift: "Walls, slide",
  rs: "Walls, RS",
  srv: "Walls, SRV",
  rlkv: "Walls, RLKV",
  np0: "Walls, NP0",
};

/** By this time, the start has left a domain with walls. */
const FLUSHING_TIME = 1.5;

/** What a reader should know about the result on show. */
function remarkOn({ settings }: Snapshot, isOwn: boolean): string {
  const isPeriodic = settings.boundary === "periodic";
  if (!isOwn && settings.profile === "square")
    return `The filter rings beside the square wave's jumps, so no high order holds.${isPeriodic ? "" : " A wall kernel that reaches a jump magnifies it."}`;
  if (settings.preset === "edges") {
    const isRough = settings.mesh === "random" || settings.warp.length > 0;
    return !isOwn && (isPeriodic || settings.time < FLUSHING_TIME) && isRough && settings.projection === "l2"
      ? "Here the edges help little: an L² start leaves noise in the means, and it has not flowed out. Try Gauss–Radau, or walls and time 2."
      : "Knots on the edges see only cell means, so on a coarse mesh they can be worse than no filter.";
  }
  return !isOwn && settings.time === 0 ? "At time 0 the DG solution is the projection of the start." : "";
}

export class FilterData implements Part {
  readonly element: HTMLElement;
  readonly own: OwnData;
  private readonly beside = message();
  private readonly solver = new Lane(400);
  private readonly exporter = new Lane();
  /** The problem last asked for, and the one whose solution is on show. */
  private asked = "";
  private solved = "";
  private failed = "";
  private exported: number | undefined;
  private readonly showControls: () => void;

  constructor(private readonly context: Context) {
    const { beside } = this;
    this.own = new OwnData(context);
    const type = (label: string, key: "cells" | "scale"): ReturnType<typeof numberField> =>
      numberField(label, (text) =>
        context.act(
          (explorer) => explorer.set(key, typedNumber(label, text, key === "cells"), false),
          beside,
        ),
      );
    const profile = select("Start", choicesOf(PROFILES), (value) =>
      context.set("profile", value, false, beside),
    );
    const mesh = select("Mesh", choicesOf(MESHES), (value) => context.set("mesh", value, false, beside));
    const projection = select("Projection", choicesOf(PROJECTIONS), (value) =>
      context.set("projection", value),
    );
    const roughness = slider(
      "Roughness",
      0.01,
      (value) => context.set("roughness", value, true),
      () => context.release(),
    );
    roughness.input.max = String(constants().maxRoughness);
    const boundary = select("Ends", choicesOf(BOUNDARIES), (value) =>
      context.set("boundary", value, false, beside),
    );
    const degrees = Array.from({ length: constants().maxDataDegree + 1 }, (_, p): [string, string] => [
      String(p),
      String(p),
    ]);
    const degree = select("DG degree", [["", "as kernel"], ...degrees], (p) =>
      context.set("p", p === "" ? undefined : Number(p)),
    );
    const [cells, scale] = [type("Cells", "cells"), type("Scale", "scale")];
    scale.element.title = "The length of one knot unit, in widths of the largest cell";
    const time = slider(
      "Time",
      0.01,
      (value) => context.set("time", value, true),
      () => context.release(),
    );
    const save = button(
      "Download CSV",
      () => (this.exported === undefined ? void this.export() : this.exporter.cancel()),
      "The unfiltered and the filtered values, at points of every cell",
    );
    const plane = planeSettings(context, beside);
    const [table, remark, title] = [
      studyTable(context),
      h("p", { class: "note" }),
      h("span", { class: "title" }),
    ];

    this.showControls = () => {
      const { settings } = context.state;
      const [isOwn, isInPlane] = [this.own.isOpen, context.view === "plane"];
      const isProjected = isInPlane && !isAdvected(settings.tiling);
      profile.show(settings.profile);
      projection.show(settings.projection);
      roughness.show(settings.roughness);
      mesh.show(settings.mesh);
      boundary.show(settings.boundary);
      degree.show(String(settings.p ?? ""));
      cells.show(settings.cells);
      scale.show(settings.scale);
      setAttribute(time.input, "max", Math.max(2, settings.time));
      time.show(settings.time);
      [profile, cells, degree, table].forEach(({ element }) => show(element, !isOwn));
      [projection, mesh].forEach(({ element }) => show(element, !isOwn && !isInPlane));
      show(roughness.element, !isOwn && !isInPlane && settings.mesh === "random");
      show(time.element, !isOwn && !isProjected);
      show(boundary.element, !isInPlane || context.painter.picture?.isRectangle !== false);
      plane.update(isOwn);
      setAttribute(this.element, "data-plane", isInPlane);
      const isWrong =
        isInPlane && settings.boundary === "periodic" && context.painter.picture?.seemsPeriodic === false;
      remark.classList.toggle("warning", isWrong && context.painter.picture?.isRectangle === true);
      setAttribute(cells.element, "title", isInPlane && "Squares along each side");
      show(scale.element, settings.preset !== "edges");
      const inflow = isInPlane || settings.boundary === "periodic" ? "" : ", with inflow";
      setText(title, isOwn ? "Your data" : isProjected ? "L² projection" : `DG advection${inflow}`);
      setText(
        save,
        this.exported === undefined
          ? `Download ${isInPlane ? "VTU" : "CSV"}`
          : `Cancel at ${Math.round(100 * this.exported)}%`,
      );
      setText(remark, isInPlane ? planeRemark(context, isOwn) : remarkOn(context.state, isOwn));
      if (!isOwn) table.update();
    };
    this.element = h(
      "div",
      { class: "filter-data" },
      h(
        "div",
        { class: "caption" },
        title,
        h(
          "span",
          { class: "tools" },
          this.own.pick,
          save,
          sideSwitch(context, "system"),
          enlargeButton(context, "data", "the data's settings"),
        ),
      ),
      h(
        "div",
        { class: "group settings" },
        profile.element,
        plane.tiling,
        ...[projection, mesh, roughness, cells, degree, time, boundary, scale].map(({ element }) => element),
        ...plane.filter,
      ),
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
    const isNeeded = this.context.view === "filter" && !this.own.field;
    if (problem !== this.asked && isNeeded) void this.solve(this.context.state.problem);
    this.own.update();
    this.showControls();
    setAttribute(
      this.element,
      "data-solving",
      isNeeded && problem !== this.solved && problem !== this.failed,
    );
  }

  private async solve(problem: Advection): Promise<void> {
    const key = (this.asked = JSON.stringify(problem));
    try {
      const field = await this.solver.run("solve", problem);
      if (!field) return;
      const loaded = await load(field);
      if (key !== this.asked) return loaded.free();
      this.context.explorer.setSolution(problem, loaded);
      this.solved = key;
    } catch (error) {
      this.failed = key;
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
      const isInPlane = this.context.view === "plane";
      const file = await (isInPlane
        ? this.exporter.run("filteredVtu", { link, own: this.own.plane }, report)
        : this.exporter.run("filteredCsv", { link, data: this.own.field ?? problem }, report));
      if (file) download(`siac-filtered.${isInPlane ? "vtu" : "csv"}`, file);
    } catch (error) {
      this.context.complain(error, this.beside);
    }
    this.exporter.cancel();
    report(undefined);
  }
}
