import type { Command } from "commander";
import type { Parameters } from "../api/runnable.ts";
import { usageError } from "../errors.ts";
import { readPlainValue } from "../io/text/read-value.ts";
import { isText } from "../types/classes.ts";
import { formatType } from "../types/format-type.ts";
import type { Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import { assignments } from "./flags.ts";

export interface ParameterFlags {
  readonly param?: ReadonlyMap<string, string>;
}

export function addParameterOption(command: Command): Command {
  return command.option(
    "--param <n=value>",
    "the value of the dynamic parameter with anchor N; repeatable",
    assignments,
  );
}

export function parametersFor({ param = new Map() }: ParameterFlags): Parameters {
  return new Map([...param].map(([name, text]) => [anchorOf(name), (type: Type) => parameterValue(name, text, type)]));
}

function anchorOf(name: string): number {
  const [, digits] = /^\$?(\d{1,10})$/.exec(name) ?? [];
  if (digits) return Number(digits);
  throw usageError(`--param ${name} names no anchor`, { hint: "Write it like --param 1=42." });
}

function parameterValue(name: string, text: string, type: Type): Value {
  const value = text === "null" && !isText(type) ? null : readPlainValue(text, type);
  if (value !== undefined) return value;
  throw usageError(`--param ${name}: ${JSON.stringify(text)} is not a value of ${formatType(type)}`);
}
