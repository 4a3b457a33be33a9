import type { Type_Parameter } from "../gen/proto/substrait/type_pb.ts";
import type { Type, TypeParameter } from "../types/type.ts";
import { builtInType } from "./dialects/arrow-types.ts";
import { placeholderUrn } from "./dialects/producer.ts";
import { missingField } from "./problems.ts";
import type { Reading } from "./reading.ts";
import { readType } from "./types.ts";

export function userType(anchor: number, messages: readonly Type_Parameter[], path: string, reading: Reading): Type {
  const declaration = reading.anchors.types.get(anchor, path).value;
  const builtIn = builtInType(declaration);
  if (builtIn) return builtIn;
  const { name, urn = placeholderUrn(reading.producer) } = declaration;
  const parameters = messages.map((message, i) => readParameter(message, `${path}.type_parameters[${i}]`, reading));
  return { kind: "user_defined", urn, name, parameters, nullable: false };
}

function readParameter({ parameter }: Type_Parameter, path: string, reading: Reading): TypeParameter {
  switch (parameter.case) {
    case undefined:
      throw missingField("the value of a type parameter", path);
    case "null":
      return { kind: "null" };
    case "dataType":
      return { kind: "type", value: readType(parameter.value, `${path}.data_type`, reading) };
    case "boolean":
      return { kind: "boolean", value: parameter.value };
    case "integer":
      return { kind: "integer", value: parameter.value };
    case "enum":
    case "string":
      return { kind: parameter.case, value: parameter.value };
  }
}

/** Read again at each use, so that aliases of aliases count towards the limits at their full size. */
export function aliasedType(anchor: number, path: string, reading: Reading): Type {
  const alias = reading.anchors.aliases.get(anchor, path);
  return reading.expand(alias, path, () => readType(alias.value.type, `${alias.path}.type`, reading));
}
