// Puts the parts of an explorer together.
import { splineColours, writeAddress } from "../../pkg/siac_lab.js";

import type { Component, Context } from "./context/context.js";
import { findTarget } from "./context/focus-targets.js";
import { h, setAttribute, show, whenChanged } from "./dom/elements.js";
import { listenForClicker } from "./lessons/clicker.js";
import { Lessons } from "./lessons/lessons.js";
import { isLessonFile, lessonNamed } from "./lessons/sources.js";
import { listenForEscape, listenForFiles, listenForPrint, listenForUndo } from "./listeners.js";
import { controls } from "./panels/controls/controls.js";
import { DataPanel } from "./panels/data/data.js";
import { kernelPanel } from "./panels/kernel/kernel.js";
import { systemPanel } from "./panels/system/system.js";
import { toolbar } from "./panels/toolbar/toolbar.js";
import { currentPlace } from "./place.js";
import { openState } from "./share/open-state.js";
import { type ShareAddresses, shareMenu } from "./share/share-menu.js";
import { loadFonts } from "./styles/fonts.js";
import { convolutionView } from "./views/convolution/convolution.js";
import { entryView } from "./views/entry/entry.js";
import { filterView } from "./views/filter/filter.js";
import { frequencyView } from "./views/frequency/frequency.js";
import { orderView } from "./views/order/order.js";
import { planeView } from "./views/plane/plane.js";
import { propertiesView } from "./views/properties/properties.js";
import { residualsView } from "./views/residuals/residuals.js";
import { solversView } from "./views/solvers/solvers.js";
import { tabs } from "./views/tabs/tabs.js";

/** What differs between a page of its own and an explorer embedded in another page. */
export interface Environment extends ShareAddresses {
  /** The element on which keys, drops and pastes are listened for. */
  events: HTMLElement;
  isWholePage: boolean;
}

export interface Assembled {
  lessons: Lessons;
  data: DataPanel | undefined;
}

/** Fills the context's root, which must already be in the document, and draws the first frame. */
export function assemble(context: Context, environment: Environment): Assembled {
  const { root } = context;
  const lessons = new Lessons(context, environment);
  const { player, editor } = lessons;
  const currentLink = (): string => writeAddress(currentPlace(context, player));
  const openDocument = (file: File): void =>
    void (isLessonFile(file) ? lessons.openFile(file) : openState(context, file));
  const data = context.has("filter") || context.has("plane") ? new DataPanel(context) : undefined;
  const system = context.hasSystem ? systemPanel(context) : undefined;
  const toolbarPanel = context.has("toolbar")
    ? toolbar(context, environment.isWholePage, () => player.begin(lessonNamed("paper")), [
        lessons.menu.element,
        shareMenu(context, environment, { currentLink, openDocument }),
      ])
    : undefined;
  const controlsPanel = context.has("controls") ? controls(context) : undefined;
  const kernel = context.has("kernel") ? kernelPanel(context) : undefined;
  const views =
    context.view &&
    tabs(context, {
      residuals: () => residualsView(context),
      convolution: () => convolutionView(context),
      order: () => orderView(context),
      frequency: () => frequencyView(context),
      figures: () => propertiesView(context),
      solvers: () => solversView(context),
      filter: () => filterView(context, data as DataPanel),
      plane: () => planeView(context, data as DataPanel),
      entry: () => entryView(context),
    });
  const upper = h("div", { class: "upper" }, kernel?.element, system?.element, data?.element);
  const bench = h("div", { class: "bench" }, controlsPanel?.element, upper, views?.element);
  context.notice.element.classList.add("notice");
  const body = h(
    "div",
    { class: "body" },
    player.element,
    editor.element,
    h("div", { class: "bench-box" }, bench),
  );
  root.append(h("div", { class: "sheet" }, toolbarPanel?.element, context.notice.element, body));

  if (system) context.focusMode.register("system", system.element);
  if (data) context.focusMode.register("data", data.element);

  const whenThemeChanged = whenChanged();

  context.onFrame(() => {
    whenThemeChanged(context.dark, () => {
      root.dataset.theme = context.dark ? "dark" : "light";
      splineColours(context.dark).forEach((colour, j) => root.style.setProperty(`--spline-${j}`, colour));
    });
    setAttribute(root, "data-view", context.view);
    setAttribute(root, "data-presenting", context.presenting);
    setAttribute(root, "data-printing", context.printing);
    setAttribute(root, "data-solving", context.state.solving);
    setAttribute(root, "data-dragging", context.state.dragging);
    context.focusMode.enlarged = findTarget(context.view, context.focusMode.enlarged);
    context.focusMode.update(root);
    if (views) show(views.element, context.focusMode.isInView);
    // In the Filter and 2D views the data panel replaces the system, so that the knots stay on screen.
    const { isFiltering, renderer, state } = context;
    const sidePanel: Component | undefined = isFiltering && !context.showsSystem ? data : system;
    for (const part of [system, data]) if (part) show(part.element, part === sidePanel);
    show(upper, Boolean(kernel ?? sidePanel));
    const showsMaps = context.view === "plane" && context.focusMode.isInView;
    if (!showsMaps) renderer.refresh(undefined);
    const mustWait = showsMaps && (state.dragging || renderer.isBehind(context.appliedLink));
    context.study.refresh(isFiltering && !data?.imported.isShown, mustWait);
    for (const part of [toolbarPanel, controlsPanel, kernel, system]) part?.update();
    if (isFiltering) data?.update();
    if (context.focusMode.isInView) views?.update();
    lessons.update();
  });
  listenForUndo(context, environment.events);
  listenForFiles(context, environment.events, openDocument, data);
  listenForClicker(context, player, environment.events);
  listenForPrint(context);
  listenForEscape(context);
  context.drawNow();
  void loadFonts(context.window.document).then(() => {
    context.hasFonts = true;
    context.redraw();
  });
  return { lessons, data };
}
