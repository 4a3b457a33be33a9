// DataFusion and DuckDB write their engines' own names for functions, and their own forms of some standard ones.
import { isBuiltIn } from "../../catalog/function-ref.ts";
import type { Expr } from "../../plan/expr.ts";
import type { CallDraft } from "../expr/call-draft.ts";
import { DATETIME_TRANSLATIONS } from "./native/datetime.ts";
import { GENERAL_TRANSLATIONS } from "./native/general.ts";
import { NUMERIC_TRANSLATIONS } from "./native/numeric.ts";
import { TEXT_TRANSLATIONS } from "./native/text.ts";
import type { Translation } from "./native/translation.ts";

const TRANSLATIONS = new Map<string, Translation>(
  Object.entries({ ...GENERAL_TRANSLATIONS, ...NUMERIC_TRANSLATIONS, ...TEXT_TRANSLATIONS, ...DATETIME_TRANSLATIONS }),
);

/** The standard call, or other expression, that means what this call does. */
export function translateNativeCall(call: CallDraft): CallDraft | Expr {
  const { name, urn, path, reading } = call;
  const translate = TRANSLATIONS.get(name);
  if (!translate || (urn === undefined && isOnlyUsers(call))) return call;
  const translated = translate(call);
  if (!translated) return call;
  const meaning = "place" in translated && translated.name !== name ? translated.name : "its standard equivalent";
  reading.findings.tolerate("native_function", `${JSON.stringify(name)} is read as ${meaning}`, path);
  return translated;
}

function isOnlyUsers({ name, reading }: CallDraft): boolean {
  const overloads = reading.catalog.overloads(name);
  return overloads.length > 0 && !overloads.some(({ fn }) => isBuiltIn(fn.urn));
}
