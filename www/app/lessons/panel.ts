// The lesson panel and its menu. The reader's own state is set aside during a lesson, and then restored.
import type { Component, Context } from "../context/context.js";
import { h, setAttribute, show, whenChanged } from "../dom/elements.js";
import { prose } from "../dom/math.js";
import { extentOf } from "../views/plane/layers.js";
import { rounded } from "../views/plane/scales.js";
import { button, iconButton, styledButton } from "../widgets/buttons.js";
import { buttonRow, caption, menu } from "../widgets/containers.js";
import { CORE } from "./core.js";
import { FURTHER } from "./further.js";
import type { Lesson, LessonInputs } from "./lesson.js";

const CHAPTERS = [CORE, ...FURTHER];
const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);
/** The room for a number in an outcome, in characters. */
const NUMBER_LENGTH = 9;

function paragraph(text: string): HTMLElement {
  const parts = text.split(/\[(\w+\|[^\]]+)\]/).flatMap((part, i) => {
    const [ink = "", words = ""] = part.split("|");
    return i % 2 === 0 ? prose(part) : [h("span", { "data-ink": ink }, words)];
  });
  return h("p", {}, ...parts);
}

export class Lessons implements Component {
  readonly element = h("div", { class: "lesson", role: "region", "aria-label": "Lesson", hidden: true });
  readonly menu: HTMLElement;
  current: number | undefined;
  private readonly entries: HTMLElement[];
  private readonly steps = LESSONS.map(() => h("span"));
  private readonly outcome = h("div", { class: "outcome", role: "status" });
  private readonly whenOutcomeChanged = whenChanged();
  private wasDone = false;

  constructor(private readonly context: Context) {
    this.entries = LESSONS.map(({ title }, i) =>
      button(title, () => {
        list.close();
        this.begin(i);
      }),
    );
    const item = (lesson: Lesson): HTMLElement => h("li", {}, this.entries[LESSONS.indexOf(lesson)]);
    const chapters = CHAPTERS.map(({ title, lessons }) =>
      h("div", {}, h("p", { class: "label" }, title), h("ol", { class: "lessons" }, ...lessons.map(item))),
    );
    const note = h(
      "p",
      { class: "note" },
      "The first chapter is all that you need. Your own work comes back when you leave.",
    );
    const list = menu(
      "Lessons",
      context,
      () => undefined,
      h("div", { class: "chapters" }, ...chapters),
      note,
    );
    this.menu = list.element;
  }

  begin(index: number): void {
    const { context } = this;
    const lesson = LESSONS[index];
    if (!lesson || !context.edit({ beginLesson: lesson.link })) return;
    this.current = index;
    this.wasDone = false;
    context.lessonControls = lesson.controls;
    context.focusMode.watched = lesson.watch;
    context.focusMode.enlarged = undefined;
    this.steps.forEach((step, i) => setAttribute(step, "data-current", i === index));
    const heading = h("h2", { tabindex: -1 }, lesson.title);
    const chapter = CHAPTERS.find(({ lessons }) => lessons.includes(lesson)) ?? CORE;
    const label = `${chapter.title}: ${chapter.lessons.indexOf(lesson) + 1} of ${chapter.lessons.length}`;
    const steps = chapter.lessons.map((each) => this.steps[LESSONS.indexOf(each)]);
    const progress = h("span", { class: "steps", role: "img", "aria-label": label, title: label }, ...steps);
    const endsChapter = lesson === chapter.lessons.at(-1);
    const next =
      index === LESSONS.length - 1
        ? styledButton("next", "Finish", () => this.leave())
        : styledButton("next", endsChapter ? "Next chapter" : "Next", () => this.begin(index + 1));
    const back = index > 0 && button("Back", () => this.begin(index - 1));
    const restart = button("Start again", () => this.begin(index));
    const close = iconButton("close", "Leave the lesson", () => this.leave());
    const sources = lesson.sources && h("p", { class: "note" }, lesson.sources);
    const story = [...lesson.story.map(paragraph), sources];
    this.element.replaceChildren(
      caption(h("div", {}, h("p", { class: "note chapter" }, label), heading), close),
      h("div", { class: "story", tabindex: 0, role: "group", "aria-label": "The story" }, ...story),
      h("p", { class: "task" }, ...prose(lesson.task)),
      this.outcome,
      buttonRow(back, restart, next, progress),
    );
    show(this.element, true);
    heading.focus({ preventScroll: true });
    requestAnimationFrame(() => context.root.scrollIntoView({ block: "nearest" }));
  }

  leave(): void {
    const { context } = this;
    if (this.current === undefined) return;
    context.edit("endLesson");
    this.current =
      context.lessonControls =
      context.focusMode.watched =
      context.focusMode.enlarged =
        undefined;
    show(this.element, false);
    this.menu.querySelector("button")?.focus();
  }

  update(): void {
    const lesson = this.current === undefined ? undefined : LESSONS[this.current];
    if (!lesson || this.current === undefined) return;
    const { state, hand, explorer, exact, study, tuner, renderer } = this.context;
    const inputs: LessonInputs = {
      state,
      exact: exact.report,
      figures: () => explorer.ask("figures"),
      residual: () => explorer.ask("firstResidual"),
      hand,
      entry: () => explorer.entryWorking(2, NUMBER_LENGTH),
      order: study.filteredOrder,
      tuned: tuner.isCurrent ? tuner.before && tuner.after && [tuner.before, tuner.after] : undefined,
      peaks: () => {
        const picture = renderer.isFinished ? renderer.picture : undefined;
        return picture && [picture.before, picture.after].map((map) => rounded(extentOf(map).largest, 2));
      },
    };
    // A task cannot be completed in mid-drag, so that passing through the answer does not count.
    const isJudged = !state.solving && (this.wasDone || !state.dragging);
    const text = isJudged ? lesson.outcome(inputs) : undefined;
    this.wasDone ||= text !== undefined;
    if (this.wasDone)
      for (const list of [this.entries, this.steps])
        setAttribute(list[this.current] as Element, "data-done", true);
    setAttribute(this.element, "data-was-done", this.wasDone);
    const warning = lesson.warning?.(inputs);
    const words = warning ?? text ?? (this.wasDone ? lesson.learned : "");
    this.whenOutcomeChanged(words, () => {
      const parts = [!warning && h("b", {}, "Done. "), ...prose(words.replace(/-(?=\d)/g, "−"))];
      this.outcome.replaceChildren(
        ...(words ? [h("p", { "data-warning": Boolean(warning) }, ...parts)] : []),
      );
    });
  }
}
