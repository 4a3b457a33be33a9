import type { Inspection, PlanSource, TextForm } from "../protocol.ts";
import { byId, Choice } from "./dom.ts";
import { Editor } from "./editor.ts";

/** Which plan is meant: the file that was opened, until the editor's text for it is changed. */
export class PlanPane {
  readonly editor: Editor;
  name = "";
  private readonly forms: Choice<TextForm>;
  private file: Blob | undefined;
  private shownAs: TextForm = "yaml";
  private isConverted = false;
  private isEdited = false;

  constructor(onEdit: () => void, onSwitch: () => void) {
    this.editor = new Editor(byId("editor"), () => {
      this.isEdited = true;
      this.describe();
      onEdit();
    });
    this.forms = new Choice<TextForm>(byId("forms"), (form) => {
      this.shownAs = form;
      onSwitch();
    });
    byId("revert").onclick = () => {
      this.isEdited = false;
      this.editor.focus();
      onSwitch();
    };
  }

  get source(): PlanSource {
    return this.file && !this.isEdited ? { file: this.file, shownAs: this.shownAs } : { text: this.editor.text };
  }

  /** The editor's text with its comments, if that is YAML. */
  get yaml(): string | undefined {
    const { text } = this.editor;
    return (this.isConverted && !this.isEdited) || /^\s*(?:\{|$)/.test(text) ? undefined : text;
  }

  open(file: File): void {
    this.file = file;
    this.name = file.name;
    this.shownAs = "yaml";
    this.isEdited = false;
  }

  show({ text, form }: NonNullable<Inspection["shown"]>): void {
    this.editor.show(text);
    this.isConverted = form !== undefined;
    if (form) this.forms.show(form, form === this.shownAs ? [] : [this.shownAs]);
    this.describe();
  }

  private describe(): void {
    byId("plan-name").textContent = this.isEdited ? `${this.name}, edited` : this.name;
    byId("revert").hidden = !this.isEdited;
    this.forms.group.hidden = this.isEdited || !this.isConverted;
  }
}
