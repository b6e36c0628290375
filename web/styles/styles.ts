// The style sheet, adopted by the document or shadow root that holds a playground. Every rule is under `.rondo`.

const sources = import.meta.glob<string>("./*.css", { query: "?inline", import: "default", eager: true });

let sheet: CSSStyleSheet | undefined;

export function adoptStyles(root: Document | ShadowRoot): void {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(Object.values(sources).join("\n"));
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
