// <siac-lab state="#v=1&d=..&t=.." panels="kernel residuals" theme="dark">
import { oneOf } from "../../lib/arguments.js";
import { constants } from "../../lib/constants.js";
import { messageOf } from "../../lib/errors.js";
import { init } from "../../lib/load.js";
import { h } from "../dom/elements.js";
import { Embedded, panelsIn } from "./embedded.js";

/** Defines the element, where there is a document to define it in. */
export function defineElement(): void {
  if (typeof customElements === "undefined" || customElements.get("siac-lab")) return;

  class SiacLab extends HTMLElement {
    static observedAttributes = ["state", "panels", "theme"];
    private embedded: Embedded | undefined;
    /** The reader's work, while there is no explorer to hold it. */
    private work: string | undefined;
    private readonly changed = new Set<string>();

    connectedCallback(): void {
      void this.settle();
    }

    disconnectedCallback(): void {
      void this.settle();
    }

    attributeChangedCallback(name: string, before: string | null, now: string | null): void {
      // Setting the same state again is how a host puts the knots back.
      if (name === "state" || before !== now) this.changed.add(name);
      void this.settle();
    }

    /** Runs after the current script, so that moving the element does not start it afresh. */
    private async settle(): Promise<void> {
      try {
        await init();
        if (this.isConnected) this.apply();
        else this.stop();
      } catch (error) {
        if (this.embedded) this.embedded.complain(error);
        else this.replaceChildren(h("p", { role: "alert" }, `siac-lab: ${messageOf(error)}`));
      }
    }

    private stop(): void {
      this.work = this.embedded?.link() ?? this.work;
      this.embedded?.destroy();
      this.embedded = undefined;
    }

    private apply(): void {
      const [hasNewState, hasNewPanels, hasNewTheme] = SiacLab.observedAttributes.map((name) =>
        this.changed.delete(name),
      );
      const [state, panels, theme] = SiacLab.observedAttributes.map(
        (name) => this.getAttribute(name) ?? undefined,
      );
      const chosenTheme = theme ? oneOf("theme", theme, constants().themes) : undefined;
      const chosenPanels = panelsIn(panels?.split(/[\s,]+/).filter(Boolean));
      if (hasNewPanels || (hasNewState && state === undefined)) this.stop();
      if (hasNewState) this.work = undefined;
      if (!this.embedded) {
        this.replaceChildren();
        this.embedded = new Embedded(this, chosenPanels, this.work ?? state, chosenTheme);
        return;
      }
      if (hasNewTheme) this.embedded.setTheme(chosenTheme);
      if (hasNewState && state !== undefined) this.embedded.open(state);
    }
  }
  customElements.define("siac-lab", SiacLab);
}
