// The user's own table: reading it in the worker, saying what was understood, and asking if unsure.
import { type Field, type TableChoice, type TableSummary, checkSize } from "../../pkg/siac_lab.js";
import type { Context, Part } from "../context.js";
import { messageOf } from "../errors.js";
import { h, message, pickFile, setText, show } from "../ui/dom.js";
import { button, toggle } from "../ui/widgets.js";
import { Lane } from "../work/lane.js";
import { type StoredField, load } from "../work/stored-field.js";

interface Imported {
  name: string;
  file: Blob;
  choice: TableChoice;
  summary: TableSummary;
  field: StoredField;
}

export class OwnData implements Part {
  readonly element: HTMLElement;
  readonly pick: HTMLElement;
  /** Counts changes of data, so that plots know to redraw. */
  version = 0;
  private imported: Imported | undefined;
  private readonly lane = new Lane(0);
  private reading: { name: string } | undefined;
  private readonly beside = message();
  private readonly progress = h("span");
  private readonly busy = h(
    "p",
    { class: "note status", role: "status" },
    this.progress,
    button("Cancel", () => this.cancel()),
  );
  private readonly question = h("div", {
    class: "question",
    role: "group",
    "aria-label": "Layouts that fit",
  });
  private readonly name = h("b");
  private readonly understood = h("span", { "data-understood": true });
  private readonly orthonormal = toggle(
    "Orthonormal modes",
    "The modes are for the Legendre polynomials of norm 1 on [−1, 1]",
    (orthonormal) => {
      if (this.imported) void this.read(this.imported.name, this.imported.file, { orthonormal });
    },
  );
  private readonly description: HTMLElement;

  constructor(private readonly context: Context) {
    const input = pickFile("", (file) => void this.read(file.name, file));
    this.pick = h(
      "span",
      {},
      button(
        "Open your data…",
        () => input.click(),
        "A modal or nodal table. You can also drop or paste one.",
      ),
      input,
    );
    this.description = h(
      "div",
      { class: "imported", role: "status" },
      h("p", {}, this.name, ". ", this.understood),
      h("p", { class: "note" }, "It stays on this machine. Links and saved files do not include it."),
      h(
        "div",
        { class: "group buttons" },
        this.orthonormal.element,
        button("Back to the built-in problems", () => this.take()),
      ),
    );
    this.element = h(
      "div",
      { class: "own-data" },
      this.busy,
      this.beside.element,
      this.question,
      this.description,
    );
    context.signal.addEventListener("abort", () => this.cancel());
  }

  /** The data on show. A lesson sets it aside. */
  get field(): StoredField | undefined {
    return this.context.inLesson ? undefined : this.imported?.field;
  }

  async read(name: string, file: Blob, choice: TableChoice = {}): Promise<void> {
    const { context } = this;
    context.set("view", "filter");
    this.question.replaceChildren();
    this.beside.show("");
    const reading = { name };
    try {
      if (context.inLesson) throw new Error("Leave the lesson first, then open your data.");
      checkSize("table", file.size);
      this.reading = reading;
      const result = await this.lane.run("read", { file, choice });
      if (!result) return;
      const { summary, field } = result;
      const loaded = field && (await load(field));
      if (this.reading !== reading) return loaded?.free();
      // The worker's memory has grown to hold the file, and only ending it gives that back.
      this.lane.cancel();
      if (field) this.take({ name, file, choice, summary, field }, loaded);
      else this.ask(name, file, summary);
    } catch (error) {
      this.beside.show(`${name}: ${messageOf(error)}`);
    } finally {
      if (this.reading === reading) this.reading = undefined;
      context.redraw();
    }
  }

  update(): void {
    show(this.busy, this.reading !== undefined);
    setText(this.progress, this.reading ? `Reading ${this.reading.name}…` : "");
    show(this.description, this.field !== undefined);
    if (!this.imported) return;
    const { name, summary, choice } = this.imported;
    setText(this.name, name);
    setText(this.understood, summary.understood);
    show(this.orthonormal.element, summary.isModal);
    this.orthonormal.show(choice.orthonormal ?? false);
  }

  private ask(name: string, file: Blob, { choices }: TableSummary): void {
    const answers = choices.map(({ label, degree, nodes }) =>
      button(label, () => void this.read(name, file, { degree, nodes })),
    );
    this.question.replaceChildren(
      h("p", { role: "alert" }, `The positions in ${name} fit more than one layout. Which is it?`),
      ...answers,
    );
  }

  private cancel(): void {
    this.reading = undefined;
    this.lane.cancel();
    this.context.redraw();
  }

  private take(imported?: Imported, loaded?: Field): void {
    this.context.act((explorer) => {
      explorer.setImported(loaded);
      this.imported = imported;
      this.version++;
    }, this.beside);
  }
}
