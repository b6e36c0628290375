// Text that means something in XML, DOT or Mermaid, for checking that an export shows it as it is.

export const AWKWARD_TEXTS = [
  "<b>x</b>&amp;",
  '"]; a -> b',
  "\\N \\G {|}",
  "%%{init}%% #35;",
  "`*a*` _b_ $$c$$",
  "fa:fa-car",
  "1. end",
  "]]> <!-- ü 日本",
];

export const AWKWARD_PROGRAM = `const awkward = {
${AWKWARD_TEXTS.map((text, index) => `  ${JSON.stringify(text)}: ${index % 2 ? "[]" : index},`).join("\n")}
  "\\0\\ud800\\n": "\\0",
  "": {},
};`;
