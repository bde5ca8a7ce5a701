// The Convolution view: the kernel slides across some data, by dragging or by playing.
import type { Signal } from "../../../../pkg/siac_lab.js";
import { constants } from "../../../lib/constants.js";
import type { Component, Context } from "../../context/context.js";
import { h, setAttribute, setText, show } from "../../dom/elements.js";
import { clamp } from "../../dom/geometry.js";
import { Plot } from "../../plot/plot.js";
import { styledButton } from "../../widgets/buttons.js";
import { choicesOf, integerChoices, select } from "../../widgets/inputs.js";
import { slider } from "../../widgets/sliders.js";

const SIGNALS: Record<Signal, string> = {
  dg: "Broken wave",
  power: "A power",
  step: "A step",
  noise: "Noise",
  box: "A box",
  hat: "A hat",
  wiggle: "DG's wiggle",
};
/** How long Play takes to cross the plot, in milliseconds. */
const PLAY_TIME = 7000;
/** A slower frame counts as this many milliseconds, so that the kernel does not jump. */
const LONGEST_FRAME = 100;
const STEPS = 1000;

export function convolutionView(context: Context): Component {
  const signal = select("Data", choicesOf(SIGNALS), (value) => context.set("signal", value));
  const power = select("k", integerChoices(constants().maxDegree), (k) => context.set("power", Number(k)));
  const plot = new Plot(context, "convolution", "", signal.element, power.element);

  let playing: { at: number; time: number } | undefined;
  const place = (share: number): boolean =>
    context.set("slide", Math.round(clamp(share, 0, 1) * STEPS) / STEPS);
  const slide = (share: number): void => {
    playing = undefined;
    place(share);
  };
  plot.slide = slide;
  const position = slider("Where the kernel is", 0.005, slide);
  const play = styledButton("primary", "Play", () => {
    const from = context.state.settings.slide;
    playing = playing ? undefined : { at: from > 0.9 ? 0 : from, time: performance.now() };
    context.redraw();
  });
  const value = h("span", { class: "result", "aria-hidden": "true" });
  plot.element.append(h("div", { class: "player" }, play, position, value));

  let shown = 0;
  const update = (): void => {
    const { settings } = context.state;
    plot.retitle(settings.signal === "power" ? "Convolution with $(x/2)^k$" : "Convolution");
    signal.show(settings.signal);
    power.show(String(settings.power));
    show(power.element, settings.signal === "power");
    plot.update();
    position.valueAsNumber = settings.slide;
    setAttribute(position, "aria-valuetext", plot.frame?.description);
    setText(value, plot.frame?.description ?? "");
    const now = performance.now();
    // Playing stops if something else, such as a new lesson, has moved the kernel since the last frame.
    const hasMoved = shown !== settings.slide;
    if (playing && playing.at > 0 && hasMoved && Math.abs(settings.slide - playing.at) > 1 / STEPS)
      playing = undefined;
    shown = settings.slide;
    if (playing) {
      playing = { at: playing.at + Math.min(now - playing.time, LONGEST_FRAME) / PLAY_TIME, time: now };
      place(playing.at);
      if (playing.at >= 1) playing = undefined;
    }
    setText(play, playing ? "Pause" : "Play");
  };
  return { element: h("div", { class: "plots convolution" }, plot.element), update };
}
