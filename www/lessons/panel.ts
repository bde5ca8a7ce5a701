// The lesson beside the plots. It borrows the page, and gives the reader's own work back.
import type { Context, Part } from "../context.js";
import { h, setAttribute, show, whenChanged } from "../ui/dom.js";
import { prose } from "../ui/math.js";
import { button, iconButton, menu } from "../ui/widgets.js";
import { LESSONS, type Seen } from "./lessons.js";

export class Lessons implements Part {
  readonly element = h("div", { class: "lesson", role: "region", "aria-label": "Lesson", hidden: true });
  readonly menu: HTMLElement;
  current: number | undefined;
  private readonly entries: HTMLElement[];
  private readonly outcome = h("div", { class: "outcome", role: "status" });
  private readonly whenOutcomeChanged = whenChanged();
  /** Kept once earned, so that the reader can follow its advice. */
  private earned: string | undefined;

  constructor(private readonly context: Context) {
    this.entries = LESSONS.map(({ title }, i) =>
      button(title, () => {
        list.close();
        this.begin(i);
      }),
    );
    const items = this.entries.map((entry) => h("li", {}, entry));
    const list = menu(
      "Lessons",
      context,
      () => undefined,
      h("ol", { class: "lessons" }, ...items),
      h("p", { class: "note" }, "Your own work comes back when you leave."),
    );
    this.menu = list.element;
  }

  begin(index: number): void {
    const lesson = LESSONS[index];
    if (!lesson || !this.context.act((explorer) => explorer.borrowPage(lesson.link))) return;
    [this.current, this.earned, this.context.inLesson] = [index, undefined, true];
    this.context.prefersSystem = false;
    const heading = h("h2", { tabindex: -1 }, lesson.title);
    const isLast = index === LESSONS.length - 1;
    this.element.replaceChildren(
      h(
        "div",
        { class: "caption" },
        h("span", { class: "label" }, `Lesson ${index + 1} of ${LESSONS.length}`),
        h(
          "span",
          { class: "tools" },
          iconButton("close", "Leave the lesson", () => this.leave()),
        ),
      ),
      heading,
      ...lesson.story.map((paragraph) => h("p", {}, ...prose(paragraph))),
      h("p", { class: "task" }, ...prose(lesson.task)),
      this.outcome,
      h(
        "div",
        { class: "group buttons" },
        index > 0 && button("Back", () => this.begin(index - 1)),
        button("Start again", () => this.begin(index)),
        isLast ? button("Finish", () => this.leave()) : button("Next", () => this.begin(index + 1)),
      ),
    );
    show(this.element, true);
    heading.focus();
  }

  leave(): void {
    if (this.current === undefined) return;
    this.context.act((explorer) => explorer.returnPage());
    [this.current, this.context.inLesson] = [undefined, false];
    show(this.element, false);
    this.menu.querySelector("button")?.focus();
  }

  update(): void {
    if (this.current === undefined) return;
    const { state, explorer, exact, study, tuner } = this.context;
    const seen: Seen = {
      state,
      exact: exact.report,
      figures: () => explorer.figures(),
      residual: () => explorer.firstResidual(),
      matrix: () => explorer.matrixInFull().map((entry) => String(Number(entry))),
      order: (study.isCurrent && study.rows.at(-1)?.errors[2]?.order) || undefined,
      tuned: tuner.before && tuner.after && [tuner.before, tuner.after],
    };
    // Judged at rest, so that the text does not flicker under a drag.
    if (!state.dragging && !state.solving) this.earned = LESSONS[this.current]?.outcome(seen) ?? this.earned;
    const { earned } = this;
    if (earned) setAttribute(this.entries[this.current] as Element, "data-done", true);
    this.whenOutcomeChanged(earned ?? null, () => {
      const text = earned?.replace(/-(?=\d)/g, "−");
      this.outcome.replaceChildren(...(text ? [h("p", {}, h("b", {}, "Done. "), ...prose(text))] : []));
    });
  }
}
