import { detectForm } from "../api/plan-form.ts";
import { invalidPlan } from "../errors.ts";
import { inputName, readInput } from "./input.ts";
import { writeOutput } from "./output.ts";

/** A YAML file that may be written again. Its text has line feeds, whatever the file has. */
export interface YamlFile {
  readonly text: string;
  /** Writes UTF-8, in one step, with the line endings that the file had. */
  replace(text: string): Promise<void>;
}

export async function openYaml(path: string): Promise<YamlFile> {
  const content = detectForm(await readInput(path), inputName(path));
  if (content.form !== "yaml") {
    throw invalidPlan(`${inputName(path)} is ${content.form === "json" ? "a JSON plan" : "binary"}, not YAML`, {
      hint: "Convert a plan with: substrait convert --to yaml",
    });
  }
  const hasReturns = content.text.includes("\r\n");
  return {
    text: content.text.replaceAll("\r\n", "\n"),
    replace: (text) => writeOutput(path, hasReturns ? text.replaceAll("\n", "\r\n") : text),
  };
}
