// <siac-lab state="#v=1&d=..&t=.." panels="kernel residuals" theme="dark">
import { type MountOptions, type Mounted, mount } from "./mount.js";
import { h, messageOf } from "./ui/dom.js";

/** Defines the element, where there is a document to define it in. */
export function defineElement(): void {
  if (typeof customElements === "undefined" || customElements.get("siac-lab")) return;

  class SiacLab extends HTMLElement {
    static observedAttributes = ["state", "panels", "theme"];
    private mounted: Promise<Mounted | undefined> = Promise.resolve(undefined);
    private isStale = true;

    connectedCallback(): void {
      this.settle();
    }

    disconnectedCallback(): void {
      this.settle();
    }

    attributeChangedCallback(): void {
      this.isStale = true;
      this.settle();
    }

    /** Runs after the current script, so that moving the element keeps the reader's work. */
    private settle(): void {
      this.mounted = this.mounted.then((mounted) => {
        if (this.isConnected && !this.isStale) return mounted;
        mounted?.destroy();
        this.isStale = !this.isConnected;
        return this.isConnected ? this.start() : undefined;
      });
    }

    private async start(): Promise<Mounted | undefined> {
      this.replaceChildren();
      const options = {
        state: this.getAttribute("state") ?? undefined,
        panels: this.getAttribute("panels")
          ?.split(/[\s,]+/)
          .filter(Boolean),
        theme: this.getAttribute("theme") ?? undefined,
      };
      try {
        return await mount(this, options as MountOptions);
      } catch (error) {
        this.replaceChildren(h("p", { role: "alert" }, `siac-lab: ${messageOf(error)}`));
        return undefined;
      }
    }
  }
  customElements.define("siac-lab", SiacLab);
}
