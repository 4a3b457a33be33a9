import { invalidPlan } from "../errors.ts";
import { asType, buildType, isType, kindOf, type MetaValue, type UserTypeLookup } from "./build-type.ts";
import { asNullable, type Type } from "./type.ts";
import type { NameNode, TypeNode, TypeProgram } from "./type-syntax.ts";

export interface TypeScope {
  /** By lower-case name. */
  readonly variables: Map<string, MetaValue>;
  readonly findUserType?: UserTypeLookup;
  /** The value of the call's argument of that name, for `integer_parameter`. */
  integerArgument?(name: string): bigint;
}

const KEYWORDS = new Map<string, MetaValue>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Runs a program, adding its assignments to the scope. */
export function runTypeProgram({ assignments, result }: TypeProgram, scope: TypeScope): Type {
  for (const [name, node] of assignments) scope.variables.set(name, evaluateNode(node, scope));
  return asType(evaluateNode(result, scope));
}

export function evaluateNode(node: TypeNode, scope: TypeScope): MetaValue {
  if (node.kind === "constant") return node.value;
  if (node.kind === "name") return evaluateName(node, scope);
  const { operator, operands } = node;
  if (operator === "if") return evaluateNode(operands[evaluateNode(operands[0], scope) === true ? 1 : 2], scope);
  if (operator === "integer_parameter" && operands[0]?.kind === "name" && scope.integerArgument)
    return scope.integerArgument(operands[0].name);
  const [a, b] = operands.map((operand) => evaluateNode(operand, scope));
  const result =
    typeof a === "bigint" && typeof b === "bigint" ? onIntegers(operator, a, b) : onBooleans(operator, a, b);
  if (result === undefined) throw invalidPlan(`cannot evaluate "${operator}" on these operands in a type`);
  return result;
}

function evaluateName(node: NameNode, scope: TypeScope): MetaValue {
  if (kindOf(node) === undefined) {
    const value = scope.variables.has(node.name) ? scope.variables.get(node.name) : KEYWORDS.get(node.name);
    if (value !== undefined) return node.nullable && isType(value) ? asNullable(value) : value;
  }
  const values = node.parameters.map((parameter): MetaValue => {
    const isChoice = node.user && parameter.kind === "name" && isUnbound(parameter, scope);
    return isChoice ? { kind: "enum", value: parameter.written } : evaluateNode(parameter, scope);
  });
  return buildType(node, values, scope.findUserType);
}

function isUnbound(node: NameNode, scope: TypeScope): boolean {
  return kindOf(node) === undefined && !scope.variables.has(node.name) && !KEYWORDS.has(node.name);
}

function onIntegers(operator: string, a: bigint, b: bigint): MetaValue | undefined {
  switch (operator) {
    case "+":
    case "add":
      return a + b;
    case "-":
    case "subtract":
      return a - b;
    case "*":
    case "multiply":
      return a * b;
    case "/":
    case "divide":
      return b === 0n ? undefined : a / b;
    case "min":
      return a < b ? a : b;
    case "max":
      return a > b ? a : b;
    case "=":
    case "==":
    case "equal":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
    case "less_than":
      return a < b;
    case ">":
    case "greater_than":
      return a > b;
    case "<=":
      return a <= b;
    case ">=":
      return a >= b;
    default:
      return undefined;
  }
}

function onBooleans(operator: string, a: MetaValue, b: MetaValue | undefined): boolean | undefined {
  if (typeof a !== "boolean") return undefined;
  if (operator === "not") return !a;
  if (typeof b !== "boolean") return undefined;
  if (operator === "&&" || operator === "and") return a && b;
  return operator === "||" || operator === "or" ? a || b : undefined;
}
