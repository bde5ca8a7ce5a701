// People write mathematics as LaTeX has taught them. This rewrites it as the Markdown parser needs it, line for line.

/** Code and displayed formulas, which are left alone, or else an environment that stands bare. */
const BARE_ENVIRONMENT =
  /^(?:```[^]*?^```|\$\$[^]*?\$\$|\\\[[^]*?\\\]|(\\begin\{((?:align|equation|gather|multline)\*?)\}[^]*?\\end\{\2\}))/gm;

function withDollars(text: string): string {
  return text.replace(BARE_ENVIRONMENT, (all, bare: string | undefined) => (bare ? `$$${bare}$$` : all));
}

/** The parser ends a displayed formula only at the end of a line, and would swallow the rest of the step. */
function withClosedDisplays(text: string): string {
  const punctuated = text.replace(/(\$\$|\\\])([.,;:])[ \t]*$/gm, "$2$1");
  // After an invisible character, a formula that has words behind it is part of a paragraph.
  return punctuated.replace(/^(?=\$\$[^$\n]+\$\$ *\S)/gm, "\u2060");
}

/** In a table's row, the bars of |x| would end the cell. */
function withNamedBars(text: string): string {
  const named = (formula: string): string =>
    formula.replaceAll("\\|", "\\Vert{}").replaceAll("|", "\\vert{}");
  return text.replace(/^\|.*/gm, (row) => row.replace(/\$(?!\s)[^$]+(?<!\s)\$(?!\d)/g, named));
}

export function tidy(text: string): string {
  return withNamedBars(withClosedDisplays(withDollars(text)));
}
