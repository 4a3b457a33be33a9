import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

// The colours are the page's variables, so one theme serves light and dark.

const syntax = HighlightStyle.define([
  { tag: [tags.propertyName, tags.labelName], color: "var(--key)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.string, color: "var(--string)" },
  { tag: [tags.punctuation, tags.meta], color: "var(--muted)" },
]);

const marks = (severity: string): Record<string, Record<string, string>> => ({
  [`.cm-lintRange-${severity}`]: {
    background: `color-mix(in srgb, var(--${severity}) 14%, transparent)`,
    textDecoration: `underline wavy var(--${severity}) 1px`,
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
  [`.cm-lint-marker-${severity}`]: { content: "normal", background: `var(--${severity})` },
  [`.cm-diagnostic-${severity}`]: { borderLeft: `3px solid var(--${severity})` },
});

const RAISED = { background: "var(--surface)", color: "var(--text)", border: "1px solid var(--line-strong)" };

const frame = EditorView.theme({
  "&": { height: "100%", fontSize: "12px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55", scrollbarWidth: "thin" },
  ".cm-content": { padding: "8px 0" },
  ".cm-cursor": { borderLeftColor: "var(--text)" },
  ".cm-gutters": { background: "var(--surface)", color: "var(--faint)", border: "none" },
  ".cm-activeLine": { background: "var(--wash)" },
  ".cm-activeLineGutter": { background: "none", color: "var(--text)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "var(--selection)",
  },
  ".cm-selectionMatch, .cm-searchMatch": { background: "var(--match)" },
  ".cm-foldGutter span": { opacity: "0" },
  ".cm-gutters:hover .cm-foldGutter span": { opacity: "1" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-gutter-lint": { width: "14px" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "6px 0 0 7px" },
  ".cm-lint-marker": { width: "7px", height: "7px", borderRadius: "50%" },
  ".cm-tooltip": { ...RAISED, maxWidth: "min(34em, 90vw)", borderRadius: "6px", boxShadow: "var(--shadow)" },
  ".cm-diagnostic": { padding: "6px 10px" },
  ".cm-panels": { background: "var(--bar)", color: "var(--text)" },
  ".cm-panels-bottom": { borderTop: "1px solid var(--line)" },
  ".cm-textfield, .cm-button, .cm-foldPlaceholder": { ...RAISED, borderRadius: "4px", fontSize: "12px" },
  ...marks("error"),
  ...marks("warning"),
});

export const editorTheme: Extension = [frame, syntaxHighlighting(syntax)];
