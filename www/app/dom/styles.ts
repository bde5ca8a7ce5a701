// Style sheets that need no <style> element, which a host page's security policy may forbid.

/** The sheet is made in `owner`, because a document can only adopt sheets from its own window. */
export function adoptStyles(root: Document | ShadowRoot, owner: Window, css: string): void {
  const sheet = new (owner as typeof window).CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
