import type { RecordShape, Role, Shape } from "./shape.ts";

type Schema = Record<string, unknown>;

/** An editor's YAML reader guesses at types, so whatever is text to us may be any scalar to it. */
const ANY_SCALAR = ["string", "number", "boolean", "null"];
const TYPES: Partial<Record<Role, readonly string[]>> = { boolean: ["boolean"], number: ["number", "string"] };

/** The JSON Schema (draft 7, which editors know best) of a kind of file. */
export function jsonSchemaOf(title: string, root: Shape): Schema {
  const definitions: Record<string, Schema> = {};

  function convert(shape: Shape): Schema {
    const schema = convertKind(shape);
    if (shape.description === undefined) return schema;
    return { description: shape.description, ...("$ref" in schema ? { allOf: [schema] } : schema) };
  }

  function convertKind(shape: Shape): Schema {
    switch (shape.kind) {
      case "scalar":
        return { type: TYPES[shape.role] ?? ANY_SCALAR };
      case "choice":
        return { enum: shape.values };
      case "integer":
        return { type: "integer", minimum: Number(shape.least), maximum: Number(shape.most) };
      case "list":
        return { type: "array", items: convert(shape.item) };
      case "map":
        return { type: "object", additionalProperties: convert(shape.value) };
      case "either":
        return { anyOf: [...new Set(Object.values(shape.forms))].map(convert) };
      case "record": {
        const properties = Object.fromEntries(Object.entries(shape.fields).map(([key, it]) => [key, convert(it)]));
        return { type: "object", properties, additionalProperties: false, ...keyRules(shape) };
      }
      case "named":
        if (!(shape.name in definitions)) {
          // The empty entry stops a shape that holds itself.
          definitions[shape.name] = {};
          definitions[shape.name] = convert(shape.get());
        }
        return { $ref: `#/definitions/${shape.name}` };
    }
  }

  return { $schema: "http://json-schema.org/draft-07/schema#", title, ...convert(root), definitions };
}

function keyRules({ required, oneOf, exclusive }: RecordShape): Schema {
  const each = (oneOf ?? exclusive)?.map((key) => ({ required: [key] }));
  return { required, oneOf: each && (oneOf ? each : [...each, { not: { anyOf: each } }]) };
}
