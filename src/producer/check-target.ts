import type { DescField } from "@bufbuild/protobuf";
import type { ReflectMessage } from "@bufbuild/protobuf/reflect";
import { unsupported } from "../errors.ts";
import { spanOf } from "./releases.ts";
import type { Target } from "./target.ts";

/**
 * Refuses a message that uses anything newer than its target, which the target's readers would skip without a word.
 * So a writer uses an old form where one says the same, and otherwise need not think about targets.
 */
export function checkTarget(message: ReflectMessage, target: Target, path = ""): void {
  for (const field of message.fields) {
    if (!message.isSet(field)) continue;
    const place = path ? `${path}.${field.name}` : field.name;
    for (const form of formsOf(message, field)) requireForm(form.replace("substrait.", ""), target, place);
    if (field.fieldKind === "message") checkTarget(message.get(field), target, place);
    if (field.fieldKind !== "list" || field.listKind !== "message") continue;
    for (const [i, item] of message.get(field).entries()) checkTarget(item as ReflectMessage, target, `${place}[${i}]`);
  }
}

function formsOf(message: ReflectMessage, field: DescField): string[] {
  const name = `${field.parent.typeName}.${field.name}`;
  if (field.fieldKind === "enum") return [name, `${field.enum.typeName}.${field.enum.value[message.get(field)].name}`];
  return field.fieldKind === "list" && message.get(field).size > 1 ? [name, `${name} as a list`] : [name];
}

function requireForm(form: string, target: Target, path: string): void {
  const { first } = spanOf(form);
  if (first <= target.minor) return;
  throw unsupported(`${form} in Substrait 0.${target.minor}`, {
    path,
    hint: `Choose a target of 0.${first} or later, or change the plan to do without it.`,
  });
}
