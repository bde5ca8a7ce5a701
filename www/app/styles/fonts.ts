// The type face. It has a name of its own, so that it cannot clash with a host page's fonts.
import italicGreek from "@fontsource/stix-two-text/files/stix-two-text-greek-400-italic.woff2?url";
import italic from "@fontsource/stix-two-text/files/stix-two-text-latin-400-italic.woff2?url";
import upright from "@fontsource/stix-two-text/files/stix-two-text-latin-400-normal.woff2?url";

/** With the face's default metrics, text sits too high in a button. */
const METRICS = { ascentOverride: "85%", descentOverride: "21%" };

const FAMILY = "SIAC Lab Serif";
const GREEK = "U+370-3FF";
const FACES: [address: string, descriptors: FontFaceDescriptors][] = [
  [upright, {}],
  [italic, { style: "italic" }],
  [italicGreek, { unicodeRange: GREEK }],
  [italicGreek, { style: "italic", unicodeRange: GREEK }],
];

const fonts = new WeakMap<Document, Promise<unknown>>();

/** Resolves once canvases can use the face. If loading fails, a system serif is used instead. */
export function loadFonts(document: Document): Promise<unknown> {
  const load = ([address, descriptors]: (typeof FACES)[number]): Promise<unknown> => {
    const face = new FontFace(FAMILY, `url("${address}")`, { ...METRICS, display: "swap", ...descriptors });
    document.fonts.add(face);
    return face.load();
  };
  const loading = fonts.get(document) ?? Promise.allSettled(FACES.map(load));
  fonts.set(document, loading);
  return loading;
}

async function asData(address: string): Promise<string> {
  if (address.startsWith("data:")) return address;
  const bytes = new Uint8Array(await (await fetch(address)).arrayBuffer());
  return `data:font/woff2;base64,${btoa(String.fromCharCode(...bytes))}`;
}

/** `@font-face` rules with the font files embedded, for exported SVG figures. */
export async function fontFaces(): Promise<string> {
  const rules = FACES.map(
    async ([address, { style = "normal", unicodeRange = "U+0-10FFFF" }]) =>
      `@font-face{font-family:"${FAMILY}";font-style:${style};unicode-range:${unicodeRange};src:url(${await asData(address)})}`,
  );
  return (await Promise.all(rules)).join("");
}
