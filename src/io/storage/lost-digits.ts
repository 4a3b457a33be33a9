import { valuesOf } from "../../columns/values.ts";
import { dataError } from "../../errors.ts";
import { sameType } from "../../types/format-type.ts";
import { findName } from "../../types/names.ts";
import { quote } from "../../types/quote.ts";
import { type Field, simpleType, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { DataFolder } from "./data-folder.ts";

const FP64_DIGITS = 17;

/** Writing a text table again would round the numbers that are longer than their inferred fp64, so that is refused. */
export async function refuseLostDigits(
  folder: DataFolder,
  path: string,
  fields: readonly Field[],
  signal: AbortSignal,
): Promise<void> {
  const floats = fields.filter(({ type }) => !sameType(type, floatsAsText(type)));
  if (floats.length === 0) return;
  const declared = fields.map(({ name, type }) => ({ name, type: floatsAsText(type) }));
  const { source } = await folder.open(path, declared, signal);
  const names = source.fields.map((field) => field.name);
  const columns = floats.map(({ name }) => findName(names, name));
  for await (const morsel of source.scan({ columns, constraints: [], signal })) {
    for await (const batch of morsel.read()) {
      for (const [i, { name, type }] of floats.entries()) {
        const long = longNumberAmong(valuesOf(batch.columns[i], source.fields[columns[i]].type), type);
        if (long === undefined) continue;
        const hint = "Declare the column as a decimal or a string with --type.";
        throw dataError(`changing ${path} would round ${quote(long)} in column ${quote(name)}`, { hint });
      }
    }
  }
}

function floatsAsText(type: Type): Type {
  if (type.kind === "list") return { ...type, element: floatsAsText(type.element) };
  if (type.kind !== "struct") return type.kind === "fp64" ? simpleType("string", true) : type;
  return { ...type, fields: type.fields.map((field) => ({ ...field, type: floatsAsText(field.type) })) };
}

/** `values` are those of `type`, with text in the place of each fp64. */
function longNumberAmong(values: readonly Value[], type: Type): string | undefined {
  if (type.kind === "fp64") return values.find((value): value is string => typeof value === "string" && isLong(value));
  const present = values.filter((value) => value !== null) as readonly (readonly Value[])[];
  if (type.kind === "list") return longNumberAmong(present.flat(), type.element);
  if (type.kind !== "struct") return undefined;
  return type.fields
    .map((field, i) =>
      longNumberAmong(
        present.map((row) => row[i]),
        field.type,
      ),
    )
    .find(Boolean);
}

function isLong(number: string): boolean {
  if (number.length <= FP64_DIGITS) return false;
  const digits = number.replace(/e.*|\D/gi, "").replace(/^0+/, "");
  return /[1-9]/.test(digits.slice(FP64_DIGITS));
}
