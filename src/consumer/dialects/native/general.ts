import { makeIf } from "../../../plan/make-choice.ts";
import { isNull, or } from "../../../plan/make-expr.ts";
import { makeList, makeStruct } from "../../../plan/make-nested.ts";
import { UNTYPED_NULL } from "../../../plan/unify.ts";
import { type CallDraft, renamed, valueArguments } from "../../expr/call-draft.ts";
import { alias, each, fromEngines, type Translation, type Translations } from "./translation.ts";

/** What DuckDB's optimizer leaves of a comparison whose outcome it knows: the first argument, unless another is null. */
const constantOrNull: Translation = (call) => {
  const [constant, ...others] = valueArguments(call);
  const mayBeNull = others.filter((other) => other.kind !== "literal" || other.value === null);
  return constant && makeIf([{ when: or(mayBeNull.map(isNull)), result: UNTYPED_NULL }], constant);
};

/** Ibis takes its count from the extension whose count is a decimal, and declares an integer. */
function integerCount(call: CallDraft): CallDraft | undefined {
  const isMisfiled = call.urn?.endsWith(":functions_aggregate_decimal_output") && call.declaredType?.kind === "i64";
  return isMisfiled ? renamed(call, call.name) : undefined;
}

export const GENERAL_TRANSLATIONS: Translations = {
  is_unknown: alias("is_null"),
  is_not_unknown: alias("is_not_null"),
  ...each("nvl ifnull", alias("coalesce")),
  least: fromEngines(alias("least_skip_null")),
  greatest: fromEngines(alias("greatest_skip_null")),
  constant_or_null: constantOrNull,
  ...each("make_array list_value", (call) => (call.args.length > 0 ? makeList(valueArguments(call)) : undefined)),
  ...each("struct row", (call) => makeStruct(valueArguments(call))),
  ...each("array_length list_length", (call) => (call.args.length === 1 ? renamed(call, "cardinality") : undefined)),
  count_star: alias("count"),
  ...each("count approx_count_distinct", integerCount),
  approx_distinct: alias("approx_count_distinct"),
  arbitrary: alias("any_value"),
};
