// Imports the user's file. A worker reads it, and the panel describes it or asks how to read it.
import {
  type Field,
  type FileChoice,
  type FileSummary,
  type View,
  checkSize,
} from "../../../../pkg/siac_lab.js";
import { messageOf } from "../../../lib/errors.js";
import type { Component, Context } from "../../context/context.js";
import { h, messageArea, setText, show } from "../../dom/elements.js";
import { pickFiles } from "../../dom/files.js";
import { button } from "../../widgets/buttons.js";
import { type Choice, numberField, select, toggle, typedNumber } from "../../widgets/inputs.js";
import { JobRunner } from "../../work/job-runner.js";
import type { GivenField, OpenRequest, OpenResult } from "../../work/open-file.js";
import { type StoredField, type StoredPlane, loadField } from "../../work/stored-field.js";
import { roleTable } from "./column-roles.js";

type Offers = FileSummary["offers"];
type Opened = Omit<OpenResult, "summary"> & { summary: Pick<FileSummary, "understood" | "warnings"> };

export class ImportedData implements Component {
  readonly element: HTMLElement;
  readonly pick: HTMLElement;
  /** Counts changes of data, so that plots know to redraw. */
  version = 0;
  private opened: Opened | undefined;
  /** The view in which the choices about the latest file are shown. */
  private choicesView: View | undefined;
  private readonly runner = new JobRunner(0);
  /** What is being read. A newer request takes its place. */
  private reading: { name: string } | undefined;
  /** The latest file, and the variables that it was first found to have. */
  private latest: { file: File; variables: Offers } | undefined;
  private readonly messages = messageArea();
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
  private readonly footer = h(
    "p",
    { class: "note status" },
    "It stays on this machine. Links and saved files do not include it.",
    button("Back to the built-in problems", () => this.close()),
  );

  constructor(private readonly context: Context) {
    const input = pickFiles((files) => this.open(files));
    const hint = "A table or a VTK file, or a .pvtu with its pieces. You can also drop or paste one.";
    const openButton = button("Open your data…", () => input.click(), hint);
    this.pick = h("span", {}, openButton, input);
    const parts = [this.busy, this.description, this.messages.element, this.choices, this.footer];
    this.element = h("div", { class: "own-data" }, ...parts);
    context.signal.addEventListener("abort", () => this.cancel());
  }

  /** The Filter view's data. A lesson sets it aside. */
  get field(): StoredField | undefined {
    return this.context.inLesson || this.opened?.plane ? undefined : this.opened?.field;
  }

  /** The 2D view's data. A lesson sets it aside too. */
  get plane(): StoredPlane | undefined {
    return this.context.inLesson ? undefined : this.opened?.plane;
  }

  get isShown(): boolean {
    return (this.context.view === "plane" ? this.plane : this.field) !== undefined;
  }

  /** Whether the panel shows a file, or a question about a file, instead of the built-in problems. */
  get isOpen(): boolean {
    const { inLesson, view } = this.context;
    return this.isShown || (!inLesson && this.choicesView === view && this.choices.childElementCount > 0);
  }

  open(files: File[]): void {
    const file = files.find(({ name }) => /\.pvtu$/i.test(name)) ?? files[0];
    if (file) void this.read({ file, others: files.filter((other) => other !== file), choice: {} });
  }

  /** Shows a field that a host gives as arrays. */
  async adopt(given: GivenField, name: string): Promise<void> {
    const reading = (this.reading = { name });
    const plane = "arrays" in given ? given : undefined;
    try {
      const field = "arrays" in given ? await this.runner.run("axisOf", given) : given;
      const loaded = field && (await loadField(field));
      if (!loaded || this.reading !== reading) return loaded?.free();
      this.close();
      const summary = { understood: `A field of degree ${given.degree}.`, warnings: [] };
      this.setData({ summary, field, plane }, loaded, name);
    } catch (error) {
      this.context.showError(`${name}: ${messageOf(error)}`);
    } finally {
      if (this.reading === reading) this.cancel();
    }
  }

  update(): void {
    show(this.busy, this.reading !== undefined);
    setText(this.progress, this.reading ? `Reading ${this.reading.name}…` : "");
    show(this.description, this.isShown);
    show(this.choices, this.isOpen && this.choicesView === this.context.view);
    show(this.footer, this.isOpen);
  }

  private async read(request: OpenRequest): Promise<void> {
    const { context } = this;
    const { file, others } = request;
    const reading = { name: file.name };
    if (!context.isFiltering) context.set("view", context.has("filter") ? "filter" : "plane");
    this.messages.show("");
    try {
      if (context.inLesson) throw new Error("Leave the lesson first, then open your data.");
      if (others.length > 0 && !/\.pvtu$/i.test(file.name))
        throw new Error("Open one file at a time, or a .pvtu with its pieces.");
      const totalSize = others.reduce((size, other) => size + other.size, file.size);
      checkSize("table", totalSize);
      this.reading = reading;
      const result = await this.runner.run("read", request);
      if (!result) return;
      const { summary, field, plane } = result;
      const loaded = field && (await loadField(field));
      if (this.reading !== reading) return loaded?.free();
      // The worker's memory has grown to hold the file, and only ending the worker frees it.
      this.runner.cancel();
      const view = field ? (plane ? "plane" : "filter") : context.view;
      if (view && !context.has(view)) {
        loaded?.free();
        const dimensions = plane ? "two dimensions" : "one dimension";
        throw new Error(`This explorer has no view for data in ${dimensions}.`);
      }
      // If no choice could make this file readable, the controls for the current data stay.
      const isAboutDegree = /\bdegree\b/.test(summary.refusal?.message ?? "");
      if (field || summary.rows.length > 0 || summary.offers.length > 1 || isAboutDegree) {
        this.choicesView = view;
        this.showChoices(request, summary);
      }
      if (field) this.setData(result, loaded, file.name);
      else if (!this.isQuestion(summary)) throw new Error(summary.refusal?.message);
    } catch (error) {
      this.messages.show(`${file.name}: ${messageOf(error)}`);
    } finally {
      if (this.reading === reading) this.reading = undefined;
      context.redraw();
    }
  }

  private isQuestion({ refusal, offers }: FileSummary): boolean {
    return refusal?.details.kind === "ambiguous" && offers.length > 0;
  }

  /** Shows what can be chosen about this file. */
  private showChoices(request: OpenRequest, summary: FileSummary): void {
    const { file, choice } = request;
    const roles = new Map(summary.roles);
    const reread = (change: FileChoice): void =>
      void this.read({ ...request, choice: { ...choice, ...change } });
    const areVariables = summary.offers.every((offer) => offer.choice.degree === undefined);
    if (this.latest?.file !== file) this.latest = { file, variables: areVariables ? summary.offers : [] };
    const { variables } = this.latest;

    const names = variables.map(({ label }, i): Choice<string> => [String(i), label]);
    const variable = select("Read", names, (i) => reread(variables[Number(i)]?.choice ?? {}));
    const key = ({ columns, variable }: FileChoice): string => JSON.stringify(columns ?? variable);
    const current = key(summary.roles ? { columns: summary.roles } : (summary.offers[0]?.choice ?? {}));
    variable.show(String(variables.findIndex((offer) => key(offer.choice) === current)));
    const fitAt = (text: string): void =>
      reread({ degree: text ? typedNumber("The degree", text, true) : undefined, nodes: undefined });
    const degree = numberField("Fit at degree", (text) =>
      this.context.attempt(() => fitAt(text), this.messages),
    );
    if (choice.degree !== undefined) degree.show(choice.degree);
    const hint = "The modes are for the Legendre polynomials of norm 1 on [−1, 1]";
    const orthonormal = toggle("Orthonormal modes", hint, (on) => reread({ orthonormal: on }));
    orthonormal.show(choice.orthonormal ?? false);
    const isAsking = this.isQuestion(summary);
    const question = h(
      "div",
      { class: "question" },
      h("p", { role: "alert" }, `${file.name} can be read in more than one way. Which is meant?`),
      ...summary.offers.map((offer) => button(offer.label, () => reread(offer.choice))),
    );
    const settings = h(
      "div",
      { class: "group settings" },
      variables.length > 1 && !isAsking && variable.element,
      roles.has("modes") ? orthonormal.element : !roles.has("ends") && degree.element,
    );
    const table =
      summary.rows.length > 0 && roleTable(summary, (columns) => reread({ columns, variable: undefined }));

    // The controls are rebuilt, so the focus has to be restored.
    const focused = this.choices.querySelector(":focus")?.getAttribute("aria-label");
    this.choices.replaceChildren(...[isAsking && question, table, settings].filter((part) => part !== false));
    const controls = [...this.choices.querySelectorAll<HTMLElement>("[aria-label]")];
    controls.find((control) => control.getAttribute("aria-label") === focused)?.focus();
  }

  private cancel(): void {
    this.reading = undefined;
    this.runner.cancel();
    this.context.redraw();
  }

  close(): void {
    this.cancel();
    this.latest = undefined;
    this.choices.replaceChildren();
    this.setData(undefined, undefined, "");
  }

  private setData(opened: Opened | undefined, loaded: Field | undefined, name: string): void {
    const { explorer } = this.context;
    this.context.attempt(() => {
      explorer.setImported(loaded, opened?.plane !== undefined);
      this.opened = opened;
      this.version++;
      setText(this.name, name);
      setText(this.understood, opened?.summary.understood ?? "");
      setText(this.warnings, opened?.summary.warnings.join(" ") ?? "");
      if (opened)
        explorer.edit({ set: { key: "view", value: opened.plane ? "plane" : "filter", sliding: false } });
    }, this.messages);
  }
}
