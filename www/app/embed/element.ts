// <siac-lab state="#v=1&d=..&t=.." panels="kernel residuals" theme="dark">
import { oneOf } from "../../lib/arguments.js";
import { constants } from "../../lib/constants.js";
import { messageOf } from "../../lib/errors.js";
import { init } from "../../lib/load.js";
import { h } from "../dom/elements.js";
import { Embedded, checkPanels } from "./embedded.js";

/** Defines the custom element. In Node and in workers this does nothing. */
export function defineElement(): void {
  if (typeof customElements === "undefined" || customElements.get("siac-lab")) return;

  class SiacLab extends HTMLElement {
    static observedAttributes = ["state", "panels", "theme"];
    private embedded: Embedded | undefined;
    /** Keeps the reader's edits while the element is detached or being rebuilt. */
    private savedLink: string | undefined;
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
        if (this.isConnected) this.apply();
        else this.stop();
      } catch (error) {
        if (this.embedded) this.embedded.showError(error);
        else this.replaceChildren(h("p", { role: "alert" }, `siac-lab: ${messageOf(error)}`));
      }
    }

    private stop(): void {
      this.savedLink = this.embedded?.link() ?? this.savedLink;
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
      const chosenPanels = checkPanels(panels?.split(/[\s,]+/).filter(Boolean));
      if (hasNewPanels || (hasNewState && state === undefined)) this.stop();
      if (hasNewState) this.savedLink = undefined;
      if (!this.embedded) {
        this.replaceChildren();
        this.embedded = new Embedded(this, chosenPanels, this.savedLink ?? state, chosenTheme);
        return;
      }
      if (hasNewTheme) this.embedded.setTheme(chosenTheme);
      if (hasNewState && state !== undefined) this.embedded.open(state);
    }
  }
  customElements.define("siac-lab", SiacLab);
}
