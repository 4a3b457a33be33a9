import { invalidPlan } from "../errors.ts";
import { buildType, kindOf, type UserTypeLookup } from "../types/build-type.ts";
import type { NameNode, TypeNode } from "../types/type-syntax.ts";
import type { Overload } from "./overload.ts";

/** Where a type belongs, only these are variables. A number or a user type's parameter may have any name. */
const TYPE_VARIABLE = /^(any\d?|[A-Z]\d?)$/;
const HOLDS_TYPES: ReadonlySet<string | undefined> = new Set(["struct", "list", "map", "func"]);

/** Refuses names that are neither types nor variables, since a misspelt type would otherwise match anything. */
export function checkNames({ parameters, result, intermediate, findUserType }: Overload): void {
  const bound = new Set(["true", "false", "null"]);
  for (const parameter of parameters) {
    if (parameter.kind === "enum") continue;
    if (parameter.pattern.kind !== "name") throw invalidPlan("an argument's type must be a type, not a formula");
    for (const [node, standsForType] of namesIn(parameter.pattern)) {
      if (kindOf(node) === undefined && (!standsForType || TYPE_VARIABLE.test(node.written))) bound.add(node.name);
      checkName(node, bound, findUserType);
    }
  }
  for (const program of intermediate ? [result, intermediate] : [result]) {
    for (const [name, value] of [...program.assignments, ["", program.result] as const]) {
      for (const [node] of namesIn(value)) checkName(node, bound, findUserType);
      bound.add(name);
    }
  }
}

/** Building the type raises the error, unless that would need the values of its parameters. */
function checkName(node: NameNode, bound: ReadonlySet<string>, findUserType: UserTypeLookup): void {
  const kind = kindOf(node);
  if (kind === undefined ? !bound.has(node.name) : node.parameters.length === 0 || kind === "user_defined")
    buildType(node, [], findUserType);
}

function* namesIn(node: TypeNode, standsForType = true): Generator<[NameNode, standsForType: boolean]> {
  if (node.kind === "operation" && node.operator !== "integer_parameter")
    for (const operand of node.operands) yield* namesIn(operand, false);
  if (node.kind !== "name") return;
  yield [node, standsForType];
  for (const parameter of node.parameters) yield* namesIn(parameter, HOLDS_TYPES.has(kindOf(node)));
}
