// Until release 0.20, a call's options were its leading enumeration arguments, marked "opt" in its signature.
import type { FunctionOption } from "../../plan/expr.ts";
import type { CallDraft } from "../expr/call-draft.ts";

/** An enumeration was a message then. Its bytes, read as today's string, begin with a tag and a length. */
export function oldEnumValue(text: string): string {
  if (text.startsWith("\u0012")) return "";
  return text.startsWith("\n") ? text.slice(2) : text;
}

export function liftOptionalEnums(call: CallDraft): CallDraft {
  const marks = /^(opt(_|$))+/.exec(call.signature ?? "")?.[0];
  if (!marks) return call;
  const leading = call.args.slice(0, Math.ceil(marks.length / "opt_".length));
  const values = leading.flatMap((arg) => (arg.kind === "enum" ? arg.value : []));
  const options = values.flatMap((value, position) => (value === "" ? [] : optionAt(call, position, value)));
  return {
    ...call,
    signature: call.signature?.slice(marks.length),
    args: call.args.slice(values.length),
    options: [...options, ...call.options],
  };
}

/** Options kept their order, but some were added among them, so the value decides where the position does not. */
function optionAt({ name, reading }: CallDraft, position: number, value: string): FunctionOption {
  const declared = reading.catalog.overloads(name).map(({ declaration }) => Object.entries(declaration.options ?? {}));
  const candidates = [...declared.flatMap((options) => options.slice(position, position + 1)), ...declared.flat()];
  const match = candidates.find(([, { values }]) => values.includes(value.toUpperCase()));
  return { name: match?.[0] ?? `option_${position}`, preferences: [value] };
}
