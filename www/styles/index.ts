// The style sheet and the type face. Every rule is below `.lab`, and the face has its own name.
import italicGreek from "@fontsource/stix-two-text/files/stix-two-text-greek-400-italic.woff2?url";
import italic from "@fontsource/stix-two-text/files/stix-two-text-latin-400-italic.woff2?url";
import upright from "@fontsource/stix-two-text/files/stix-two-text-latin-400-normal.woff2?url";
import base from "./base.css?inline";
import layout from "./layout.css?inline";
import narrow from "./narrow.css?inline";
import plots from "./plots.css?inline";
import print from "./print.css?inline";
import tables from "./tables.css?inline";

/** The face's own metrics set its text high in a button. */
const METRICS = { ascentOverride: "85%", descentOverride: "21%" };

const fonts = new WeakMap<Document, Promise<unknown>>();

/** A sheet serves only the window that made it. */
export function adoptStyles(root: Document | ShadowRoot, owner: typeof window): void {
  const sheet = new owner.CSSStyleSheet();
  sheet.replaceSync(base + plots + tables + layout + narrow + print);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Settles once canvases can use the face. Without it, a system serif serves. */
export function loadFonts(document: Document): Promise<unknown> {
  const load = (address: string, descriptors: FontFaceDescriptors): Promise<unknown> => {
    const face = new FontFace("SIAC Lab Serif", `url("${address}")`, {
      ...METRICS,
      display: "swap",
      ...descriptors,
    });
    document.fonts.add(face);
    return face.load();
  };
  const loading =
    fonts.get(document) ??
    Promise.allSettled([
      load(upright, {}),
      load(italic, { style: "italic" }),
      ...["normal", "italic"].map((style) => load(italicGreek, { style, unicodeRange: "U+370-3FF" })),
    ]);
  fonts.set(document, loading);
  return loading;
}
