// The user's own file: reading it in the worker, saying what was understood, and asking if unsure.
import {
  type Field,
  type FileChoice,
  type FileSummary,
  type View,
  checkSize,
} from "../../../../pkg/siac_lab.js";
import { messageOf } from "../../../lib/errors.js";
import type { Context, Part } from "../../context/context.js";
import { h, message, setText, show } from "../../dom/elements.js";
import { pickFiles } from "../../dom/files.js";
import { button, numberField, select, toggle, typedNumber } from "../../widgets/inputs.js";
import { Lane } from "../../work/job-runner.js";
import type { Opened, Opening } from "../../work/open-file.js";
import { type StoredField, type StoredPlane, load } from "../../work/stored-field.js";
import { roleTable } from "./column-roles.js";

type Offers = FileSummary["offers"];

export class OwnData implements Part {
  readonly element: HTMLElement;
  readonly pick: HTMLElement;
  /** Counts changes of data, so that plots know to redraw. */
  version = 0;
  private imported: Opened | undefined;
  /** The view in which the choices about the latest file are shown. */
  private offeredIn: View | undefined;
  private readonly lane = new Lane(0);
  private reading: Opening | undefined;
  /** The latest file, and the variables that it was first found to have. */
  private latest: { file: File; variables: Offers } | undefined;
  private readonly beside = message();
  private readonly progress = h("span");
  private readonly busy = h(
    "p",
    { class: "note status", role: "status" },
    this.progress,
    button("Cancel", () => this.cancel()),
  );
  private readonly choices = h("div", {
    class: "file-choices",
    role: "group",
    "aria-label": "How the file is read",
  });
  private readonly name = h("b");
  private readonly understood = h("span", { "data-understood": true });
  private readonly warnings = h("p", { class: "warning" });
  private readonly description = h(
    "div",
    { class: "imported", role: "status" },
    h("p", {}, this.name, ". ", this.understood),
    this.warnings,
  );
  private readonly foot = h(
    "p",
    { class: "note status" },
    "It stays on this machine. Links and saved files do not include it.",
    button("Back to the built-in problems", () => this.close()),
  );

  constructor(private readonly context: Context) {
    const input = pickFiles((files) => this.open(files));
    const hint = "A table or a VTK file, or a .pvtu with its pieces. You can also drop or paste one.";
    this.pick = h(
      "span",
      {},
      button("Open your data…", () => input.click(), hint),
      input,
    );
    this.element = h(
      "div",
      { class: "own-data" },
      this.busy,
      this.description,
      this.beside.element,
      this.choices,
      this.foot,
    );
    context.signal.addEventListener("abort", () => this.cancel());
  }

  /** The Filter view's data. A lesson sets it aside. */
  get field(): StoredField | undefined {
    return this.context.inLesson || this.imported?.plane ? undefined : this.imported?.field;
  }

  /** The 2D view's. */
  get plane(): StoredPlane | undefined {
    return this.context.inLesson ? undefined : this.imported?.plane;
  }

  get isShown(): boolean {
    return (this.context.view === "plane" ? this.plane : this.field) !== undefined;
  }

  /** Whether a file has the panel's room: it is on show, or a question about it is. */
  get isOpen(): boolean {
    const { inLesson, view } = this.context;
    return this.isShown || (!inLesson && this.offeredIn === view && this.choices.childElementCount > 0);
  }

  open(files: File[]): void {
    const file = files.find(({ name }) => /\.pvtu$/i.test(name)) ?? files[0];
    if (file) void this.read({ file, others: files.filter((other) => other !== file), choice: {} });
  }

  update(): void {
    show(this.busy, this.reading !== undefined);
    setText(this.progress, this.reading ? `Reading ${this.reading.file.name}…` : "");
    show(this.description, this.isShown);
    show(this.choices, this.isOpen && this.offeredIn === this.context.view);
    show(this.foot, this.isOpen);
  }

  private async read(opening: Opening): Promise<void> {
    const { context } = this;
    const { file, others } = opening;
    if (!context.isFiltering) context.set("view", context.has("filter") ? "filter" : "plane");
    this.beside.show("");
    try {
      if (context.inLesson) throw new Error("Leave the lesson first, then open your data.");
      if (others.length > 0 && !/\.pvtu$/i.test(file.name))
        throw new Error("Open one file at a time, or a .pvtu with its pieces.");
      checkSize(
        "table",
        others.reduce((size, other) => size + other.size, file.size),
      );
      this.reading = opening;
      const result = await this.lane.run("read", opening);
      if (!result) return;
      const { summary, field, plane } = result;
      const loaded = field && (await load(field));
      if (this.reading !== opening) return loaded?.free();
      // The worker's memory has grown to hold the file, and only ending it gives that back.
      this.lane.cancel();
      const view = field ? (plane ? "plane" : "filter") : context.view;
      if (view && !context.has(view)) {
        loaded?.free();
        throw new Error(
          `This explorer has no view for data in ${plane ? "two dimensions" : "one dimension"}.`,
        );
      }
      // A file that no choice can save leaves the controls to the data on show.
      if (
        field ||
        summary.rows.length > 0 ||
        summary.offers.length > 1 ||
        /\bdegree\b/.test(summary.refusal?.message ?? "")
      ) {
        this.offeredIn = view;
        this.offer(opening, summary);
      }
      if (field) this.take(result, loaded, file.name);
      else if (!this.isQuestion(summary)) throw new Error(summary.refusal?.message);
    } catch (error) {
      this.beside.show(`${file.name}: ${messageOf(error)}`);
    } finally {
      if (this.reading === opening) this.reading = undefined;
      context.redraw();
    }
  }

  private isQuestion({ refusal, offers }: FileSummary): boolean {
    return refusal?.details.kind === "ambiguous" && offers.length > 0;
  }

  /** Shows what can be chosen about this file. */
  private offer(opening: Opening, summary: FileSummary): void {
    const { file, choice } = opening;
    const again = (change: FileChoice): void =>
      void this.read({ ...opening, choice: { ...choice, ...change } });
    const areVariables = summary.offers.every((offer) => offer.choice.nodes === undefined);
    if (this.latest?.file !== file) this.latest = { file, variables: areVariables ? summary.offers : [] };
    const { variables } = this.latest;

    const variable = select(
      "Read",
      variables.map(({ label }, i) => [String(i), label]),
      (i) => again(variables[Number(i)]?.choice ?? {}),
    );
    const key = ({ columns, variable }: FileChoice): string => JSON.stringify(columns ?? variable);
    const current = key(summary.roles ? { columns: summary.roles } : (summary.offers[0]?.choice ?? {}));
    variable.show(String(variables.findIndex((offer) => key(offer.choice) === current)));
    const degree = numberField("Fit at degree", (text) =>
      this.context.act(
        () =>
          again({
            degree: text.trim() ? typedNumber("The degree", text, true) : undefined,
            nodes: undefined,
          }),
        this.beside,
      ),
    );
    if (choice.degree !== undefined) degree.show(choice.degree);
    const orthonormal = toggle(
      "Orthonormal modes",
      "The modes are for the Legendre polynomials of norm 1 on [−1, 1]",
      (on) => again({ orthonormal: on }),
    );
    orthonormal.show(choice.orthonormal ?? false);
    const isAsking = this.isQuestion(summary);
    const question = h(
      "div",
      { class: "question" },
      h("p", { role: "alert" }, `${file.name} can be read in more than one way. Which is meant?`),
      ...summary.offers.map((offer) => button(offer.label, () => again(offer.choice))),
    );
    const settings = h(
      "div",
      { class: "group settings" },
      variables.length > 1 && !isAsking && variable.element,
      summary.roles?.modes ? orthonormal.element : !summary.roles?.ends && degree.element,
    );
    const table =
      summary.rows.length > 0 && roleTable(summary, (columns) => this.chooseRoles(opening, columns));

    // The controls are made anew, so the focus must be handed on.
    const focused = this.choices.querySelector(":focus")?.getAttribute("aria-label");
    this.choices.replaceChildren(...[isAsking && question, table, settings].filter((part) => part !== false));
    const controls = [...this.choices.querySelectorAll<HTMLElement>("[aria-label]")];
    controls.find((control) => control.getAttribute("aria-label") === focused)?.focus();
  }

  private chooseRoles(opening: Opening, columns: FileChoice["columns"]): void {
    void this.read({ ...opening, choice: { ...opening.choice, columns, variable: undefined } });
  }

  private cancel(): void {
    this.reading = undefined;
    this.lane.cancel();
    this.context.redraw();
  }

  private close(): void {
    this.latest = undefined;
    this.choices.replaceChildren();
    this.take(undefined, undefined, "");
  }

  private take(opened: Opened | undefined, loaded: Field | undefined, name: string): void {
    this.context.act((explorer) => {
      explorer.setImported(loaded, opened?.plane !== undefined);
      this.imported = opened;
      this.version++;
      setText(this.name, name);
      setText(this.understood, opened?.summary.understood ?? "");
      setText(this.warnings, opened?.summary.warnings.join(" ") ?? "");
      if (opened) explorer.set("view", opened.plane ? "plane" : "filter", false);
    }, this.beside);
  }
}
