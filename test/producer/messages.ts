import type { DescEnum, DescField, DescMessage, Message } from "@bufbuild/protobuf";
import { type ReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import { SubstraitError } from "../../src/errors.ts";
import type { Graph } from "../../src/plan/graph.ts";
import { writeBinary } from "../../src/producer/write.ts";

/** Visits every field of a message and of those within it, set or not. */
export function visitFields(
  schema: DescMessage,
  root: Message,
  visit: (owner: ReflectMessage, field: DescField) => void,
) {
  const enter = (message: ReflectMessage) => {
    for (const field of message.fields) {
      visit(message, field);
      if (!message.isSet(field)) continue;
      if (field.fieldKind === "message") enter(message.get(field));
      if (field.fieldKind === "list" && field.listKind === "message") {
        for (const item of message.get(field)) enter(item as ReflectMessage);
      }
    }
  };
  enter(reflect(schema, root));
}

const short = (name: string) => name.replace("substrait.", "");

const fieldName = (field: DescField) => short(`${field.parent.typeName}.${field.name}`);
const valueName = (type: DescEnum, number: number) => short(`${type.typeName}.${type.value[number].name}`);

/** The fields that a message sets, and the enum values that it uses. */
export function formsIn(schema: DescMessage, message: Message, forms = new Set<string>()): Set<string> {
  visitFields(schema, message, (owner, field) => {
    if (!owner.isSet(field)) return;
    forms.add(fieldName(field));
    if (field.fieldKind === "enum") forms.add(valueName(field.enum, owner.get(field)));
  });
  return forms;
}

/** Every field that can stand in such a message, and every enum value but the unspecified ones. */
export function formsOf(schema: DescMessage, forms = new Set<string>()): Set<string> {
  for (const field of schema.fields) {
    if (forms.has(fieldName(field))) continue;
    forms.add(fieldName(field));
    if (field.message) formsOf(field.message, forms);
    for (const { number } of field.enum?.values ?? []) if (number !== 0) forms.add(valueName(field.enum!, number));
  }
  return forms;
}

export function writeIfExpressible(graph: Graph, target: string): Uint8Array | undefined {
  try {
    return writeBinary(graph, { target });
  } catch (error) {
    if (error instanceof SubstraitError && error.code === "unsupported") return undefined;
    throw error;
  }
}
