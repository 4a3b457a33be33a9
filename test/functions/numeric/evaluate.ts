import { scalarKernel } from "../../../src/functions/registry.ts";
import { formatValue } from "../../../src/types/format-value.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import { parseValue } from "../../../src/types/parse-value.ts";
import { callOf } from "../../catalog/calls.ts";

/** Reads `text::type`. */
export function typedValue(written: string) {
  const at = written.lastIndexOf("::");
  const [text, typeText] = [written.slice(0, at), written.slice(at + 2)];
  const type = parseType(typeText);
  const value = text === "null" ? null : parseValue(type, text);
  if (value === undefined) throw new Error(`bad value in a test: ${written}`);
  return { type, typeText, value };
}

/** Computes a call written as `name value::type ... option=CHOICE ... ->declared`, and gives its result as text. */
export function evaluate(written: string) {
  const [name, ...words] = written.split(" ");
  const args = words.filter((word) => word.includes("::")).map(typedValue);
  const options = words
    .filter((word) => word.includes("="))
    .map((word) => ({ name: word.split("=")[0], preferences: word.split("=")[1].split(",") }));
  const declared = words.find((word) => word.startsWith("->"));
  const call = callOf(
    name,
    args.map((arg) => arg.typeText),
    { options, declaredType: declared ? parseType(declared.slice(2)) : undefined },
  );
  return formatValue(call.type, scalarKernel(call).apply(...args.map((arg) => arg.value)));
}
