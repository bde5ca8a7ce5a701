// <siac-lab state="#v=1&d=..&t=.." panels="kernel residuals" theme="dark" lesson="week3.md">
import type { Lesson } from "../../../pkg/siac_lab.js";
import { oneOf } from "../../lib/arguments.js";
import { constants } from "../../lib/constants.js";
import { messageOf } from "../../lib/errors.js";
import { init } from "../../lib/load.js";
import { h } from "../dom/elements.js";
import { Embedded, checkPanels, hostLesson } from "./embedded.js";

/** Defines the custom element. In Node and in workers this does nothing. */
export function defineElement(): void {
  if (typeof customElements === "undefined" || customElements.get("siac-lab")) return;

  class SiacLab extends HTMLElement {
    static observedAttributes = ["state", "panels", "theme", "lesson"];
    private embedded: Embedded | undefined;
    /** Keeps the reader's edits while the element is detached or being rebuilt. */
    private savedLink: string | undefined;
    /** The value of the attribute `lesson`, and the lesson that it gives. */
    private loading: { given: string; lesson: Promise<Lesson> } | undefined;
    private readonly changed = new Set<string>();

    connectedCallback(): void {
      void this.synchronise();
    }

    disconnectedCallback(): void {
      void this.synchronise();
    }

    attributeChangedCallback(name: string, before: string | null, now: string | null): void {
      // Setting the same state again is how a host puts the knots back.
      if (name === "state" || before !== now) this.changed.add(name);
      void this.synchronise();
    }

    /** Runs after the current script, so that moving the element does not start it afresh. */
    private async synchronise(): Promise<void> {
      try {
        await init();
        const given = this.getAttribute("lesson");
        const lesson = given && this.isConnected ? await this.load(given) : undefined;
        // If the attribute has changed meanwhile, a later call has the right lesson.
        if (given !== this.getAttribute("lesson")) return;
        if (this.isConnected) this.apply(lesson);
        else this.stop();
      } catch (error) {
        if (this.embedded) this.embedded.showError(error);
        else this.replaceChildren(h("p", { role: "alert" }, `siac-lab: ${messageOf(error)}`));
      }
    }

    private load(given: string): Promise<Lesson> {
      if (this.loading?.given !== given) this.loading = { given, lesson: hostLesson(given, this) };
      return this.loading.lesson;
    }

    private stop(): void {
      this.savedLink = this.embedded?.place() ?? this.savedLink;
      this.embedded?.destroy();
      this.embedded = undefined;
    }

    private apply(lesson: Lesson | undefined): void {
      const [hasNewState, hasNewPanels, hasNewTheme, hasNewLesson] = SiacLab.observedAttributes.map((name) =>
        this.changed.delete(name),
      );
      const [state, panels, theme] = SiacLab.observedAttributes.map(
        (name) => this.getAttribute(name) ?? undefined,
      );
      const chosenTheme = theme ? oneOf("theme", theme, constants().themes) : undefined;
      const chosenPanels = checkPanels(panels?.split(/[\s,]+/).filter(Boolean));
      if (hasNewPanels || hasNewLesson || (hasNewState && state === undefined)) this.stop();
      if (hasNewState || hasNewLesson) this.savedLink = undefined;
      if (!this.embedded) {
        this.replaceChildren();
        this.embedded = new Embedded(this, chosenPanels, this.savedLink ?? state, chosenTheme, lesson);
        return;
      }
      if (hasNewTheme) this.embedded.setTheme(chosenTheme);
      if (hasNewState && state !== undefined) this.embedded.open(state);
    }
  }
  customElements.define("siac-lab", SiacLab);
}
