// The entry point of index.html, where the explorer is the whole page.
import { messageOf } from "../lib/errors.js";
import { init } from "../lib/load.js";
import { AddressBar, openFirstState } from "./address.js";
import css from "./app.css?inline";
import { assemble } from "./assemble.js";
import { Context } from "./context/context.js";
import { PANELS } from "./context/panels.js";
import { h, setAttribute } from "./dom/elements.js";
import { adoptStyles } from "./dom/styles.js";
import { loadFonts } from "./styles/fonts.js";

/** How to get the one-file copy. That copy keeps itself as it was before it started. */
function offlineSource(address: string | undefined): () => Promise<Document> {
  const itself = address === undefined ? document.cloneNode(true) : undefined;
  return async () => {
    if (itself) return itself.cloneNode(true) as Document;
    const response = await fetch(address ?? "").catch(() => undefined);
    if (!response?.ok) throw new Error(`The offline copy, ${address}, could not be fetched from this site.`);
    return new DOMParser().parseFromString(await response.text(), "text/html");
  };
}

async function start(main: HTMLElement): Promise<void> {
  const { offline, lesson } = main.dataset;
  const offlinePage = offlineSource(offline);
  void loadFonts(document);
  await init();
  adoptStyles(document, window, css);
  const context = new Context(PANELS, window);
  context.root.classList.add("whole-page");
  main.replaceChildren(context.root);
  openFirstState(context);
  const { lessons } = assemble(context, {
    events: document.documentElement,
    isWholePage: true,
    addressOf: (link) => addressBar.addressOf(link),
    offline,
    offlinePage,
  });
  const addressBar: AddressBar = new AddressBar(context, lessons);
  context.onFrame(() =>
    setAttribute(document.documentElement, "data-theme", context.dark ? "dark" : "light"),
  );
  await addressBar.start(lesson);
}

const main = document.querySelector("main");
if (main) {
  start(main).catch((error: unknown) => {
    const advice = "siac-lab needs a browser from 2023 or later, with WebAssembly switched on.";
    main.replaceChildren(h("p", { class: "waiting", role: "alert" }, `${messageOf(error)}. ${advice}`));
  });
}
