// A step's words, typeset. The player and the editor's preview both show them this way.
import type { Step } from "../../../../pkg/siac_lab.js";
import type { Context } from "../../context/context.js";
import { h, isTag, setAttribute } from "../../dom/elements.js";
import { typeset } from "./typeset.js";

export class StepText {
  readonly heading: HTMLElement;
  readonly story = h("div", {
    class: "story prose",
    tabindex: 0,
    role: "group",
    "aria-label": "The step's text",
  });
  /** The quotation that ends a step is its task. It stays in sight when a long text scrolls. */
  readonly task = h("div", { class: "task prose" });
  private latest: Step | undefined;

  constructor(
    private readonly context: Context,
    headingTag: "h2" | "h3",
  ) {
    this.heading = h(headingTag, { tabindex: -1 });
  }

  async show(step: Step, linkProblems: string[]): Promise<void> {
    this.latest = step;
    setAttribute(this.story, "aria-busy", "true");
    const { title, blocks, problems } = await typeset(step, this.context);
    if (this.latest !== step) return;
    const last = blocks.at(-1);
    const hasTask = blocks.length > 1 && isTag(last, "blockquote");
    const messages = [...linkProblems, ...problems].map((text) =>
      h("p", { class: "message", role: "alert" }, text),
    );
    this.heading.replaceChildren(...(title.length > 0 ? title : ["Untitled step"]));
    this.story.replaceChildren(...messages, ...(hasTask ? blocks.slice(0, -1) : blocks));
    this.task.replaceChildren(...(hasTask ? last.childNodes : []));
    this.story.scrollTop = 0;
    setAttribute(this.story, "aria-busy", "false");
  }
}
