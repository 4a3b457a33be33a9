import { indentWithTab, isolateHistory } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, Prec, type Text } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Finding, Position } from "../protocol.ts";
import { editorTheme } from "./editor-theme.ts";
import { clamp } from "./numbers.ts";

const byPage = Annotation.define<boolean>();

/** What a mark covers, from where it starts: a quoted name, a word, or one character. */
const TOKEN = /^(?:"[^"]*"|'[^']*'|[\p{L}\p{N}_$.]+|\S)/u;

export class Editor {
  private readonly view: EditorView;

  constructor(host: HTMLElement, onEdit: () => void) {
    // In a shadow root CodeMirror adopts its style sheet, and so the page's policy need not allow inline styles.
    const root = host.attachShadow({ mode: "open" });
    this.view = new EditorView({
      root,
      parent: root,
      extensions: [
        // Ctrl+Enter is the page's, and must not also add a line.
        Prec.high(keymap.of([{ key: "Mod-Enter", run: () => true }, indentWithTab])),
        lintGutter(),
        basicSetup,
        yaml(),
        editorTheme,
        EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
        placeholder("Write a plan in YAML, or paste one in JSON, Base64 or hexadecimal."),
        EditorView.contentAttributes.of({ "aria-label": "Plan. To leave the editor, press Escape and then Tab." }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((change) => change.docChanged && !change.annotation(byPage))) onEdit();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get isAllSelected(): boolean {
    const { selection, doc } = this.view.state;
    return selection.main.to - selection.main.from === doc.length;
  }

  /** Undo brings back what was there. */
  show(text: string): void {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: [byPage.of(true), isolateHistory.of("full")],
      scrollIntoView: true,
    });
  }

  mark(findings: readonly Finding[]): void {
    const { state } = this.view;
    const marks = new Map<string, Diagnostic>();
    for (const { position, severity, code, message, hint } of findings) {
      if (!position) continue;
      const range = rangeAt(state.doc, position);
      marks.set(`${range.from} ${message}`, {
        ...range,
        severity,
        source: code,
        message: hint ? `${message}\n${hint}` : message,
      });
    }
    this.view.dispatch(setDiagnostics(state, [...marks.values()]));
  }

  reveal(position: Position): void {
    const { from } = rangeAt(this.view.state.doc, position);
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  focus(): void {
    this.view.focus();
  }
}

/** Left to do this, Chromium keeps the old text's colour in an inline style, which the page's policy refuses. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

function rangeAt(text: Text, position: Position): { from: number; to: number } {
  const line = text.line(clamp(position.line, 1, text.lines));
  const column = clamp(position.column - 1, 0, line.length);
  const from = line.from + column;
  return { from, to: from + (TOKEN.exec(line.text.slice(column))?.[0].length ?? 0) };
}
