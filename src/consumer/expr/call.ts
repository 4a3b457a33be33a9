import type { FunctionKind } from "../../catalog/extension-file.ts";
import type { Expression, FunctionArgument, FunctionOption } from "../../gen/proto/substrait/algebra_pb.ts";
import type { Type as TypeMessage } from "../../gen/proto/substrait/type_pb.ts";
import type { Argument } from "../../plan/expr.ts";
import { liftOptionalEnums, oldEnumValue } from "../dialects/optional-enums.ts";
import { missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";
import { readType } from "../types.ts";
import { asScalarCall, type CallDraft } from "./call-draft.ts";
import { readExpr, unreadable } from "./read-expr.ts";

/** What the messages for scalar, aggregate and window calls have in common. */
export interface CallMessage {
  readonly functionReference: number;
  readonly arguments: readonly FunctionArgument[];
  /** Where the arguments were before release 0.3. */
  readonly args?: readonly Expression[];
  readonly options: readonly FunctionOption[];
  readonly outputType?: TypeMessage;
}

export interface FunctionName {
  readonly urn: string | undefined;
  readonly name: string;
  readonly signature: string | undefined;
}

export function functionNamed(anchor: number, path: string, reading: Reading): FunctionName {
  const { urn, name } = reading.anchors.functions.get(anchor, path).value;
  const colon = name.indexOf(":");
  return colon < 0
    ? { urn, name, signature: undefined }
    : { urn, name: name.slice(0, colon), signature: name.slice(colon + 1) };
}

/** The call as it is written. Its arguments are read first, so that their faults are found whatever its own. */
export function readCall(
  message: CallMessage,
  kind: FunctionKind,
  path: string,
  scope: Scope,
  args: readonly Argument[] = readArguments(message, path, scope),
): CallDraft {
  const { reading } = scope;
  const { urn, name, signature } = functionNamed(message.functionReference, path, reading);
  return liftOptionalEnums({
    urn,
    name,
    signature,
    kind,
    args,
    options: message.options.map(({ name, preference }) => ({ name, preferences: preference })),
    declaredType: message.outputType && readType(message.outputType, `${path}.output_type`, reading),
    path,
    reading,
    place: asScalarCall,
  });
}

function readArguments(message: CallMessage, path: string, scope: Scope): Argument[] {
  if (message.arguments.length > 0) {
    return message.arguments.map((argument, i) => readArgument(argument, `${path}.arguments[${i}]`, scope));
  }
  return (message.args ?? []).map((arg, i) =>
    arg.rexType.case === "enum"
      ? { kind: "enum", value: arg.rexType.value.enumKind.case === "specified" ? arg.rexType.value.enumKind.value : "" }
      : readExpr(arg, `${path}.args[${i}]`, scope),
  );
}

function readArgument({ argType: argument }: FunctionArgument, path: string, scope: Scope): Argument {
  switch (argument.case) {
    case "value":
      return readExpr(argument.value, `${path}.value`, scope);
    case "enum":
      return { kind: "enum", value: oldEnumValue(argument.value) };
    case "type":
      return { kind: "type", type: readType(argument.value, `${path}.type`, scope.reading) };
    case undefined:
      scope.reading.findings.report(missingField("the argument", path));
      return unreadable();
  }
}
