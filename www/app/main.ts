// The entry point of index.html, where the explorer is the whole page.
import { messageOf } from "../lib/errors.js";
import { init } from "../lib/load.js";
import { followAddress, openAddress } from "./address.js";
import { adoptStyles, assemble } from "./assemble.js";
import { Context } from "./context/context.js";
import { PANELS } from "./context/panels.js";
import { h, setAttribute } from "./dom/elements.js";
import { loadFonts } from "./styles/fonts.js";

async function start(main: HTMLElement): Promise<void> {
  void loadFonts(document);
  await init();
  adoptStyles(document, window);
  const context = new Context(PANELS, window);
  context.root.classList.add("whole-page");
  main.replaceChildren(context.root);
  openAddress(context);
  const lessons = assemble(context, {
    events: document.documentElement,
    isWholePage: true,
    addressOf: (state) => location.href.replace(/#.*/, "") + state,
    offline: main.dataset.offline,
  });
  context.onFrame(() =>
    setAttribute(document.documentElement, "data-theme", context.dark ? "dark" : "light"),
  );
  followAddress(context, lessons);
}

const main = document.querySelector("main");
if (main) {
  start(main).catch((error: unknown) => {
    const advice = "siac-lab needs a browser from 2023 or later, with WebAssembly switched on.";
    main.replaceChildren(h("p", { class: "waiting", role: "alert" }, `${messageOf(error)}. ${advice}`));
  });
}
