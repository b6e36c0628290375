// Colouring and indentation for each language. The engine has its own parsers; these only serve the editor.

import { javascriptLanguage } from "@codemirror/lang-javascript";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "../engine/protocol.ts";

const BLOCK_KEYWORD = /^(begin|end|par|rap|skip|call|if|then|else|fi|while|do|od|var|proc|func|is|return|remove)$/;

const blockLanguage = StreamLanguage.define({
  languageData: { commentTokens: { line: "//" } },
  token(stream) {
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^\d+/)) return "number";
    if (stream.match(/^\w+/)) return BLOCK_KEYWORD.test(stream.current()) ? "keyword" : null;
    if (stream.match("||")) return "keyword";
    stream.next();
    return null;
  },
});

export const LANGUAGES: Record<Language, Extension> = { javascript: javascriptLanguage, par: blockLanguage };

export const colouring = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.keyword, tags.self], class: "code-keyword" },
    { tag: [tags.string, tags.regexp, tags.escape], class: "code-string" },
    { tag: [tags.number, tags.bool, tags.null], class: "code-number" },
    { tag: tags.comment, class: "code-comment" },
    { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.className], class: "code-name" },
  ]),
);
