/** Control characters, line separators, and the marks that reorder the text around them. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const NAMED: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Text that stays on one line and cannot command a terminal. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, spell);
}

/** The same for several lines: line feeds and tabs stay. */
export function escapeLines(text: string): string {
  return text.replace(CONTROLS, (control) => (control === "\n" || control === "\t" ? control : spell(control)));
}

function spell(control: string): string {
  return NAMED[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
