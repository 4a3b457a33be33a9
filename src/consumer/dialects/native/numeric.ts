import type { Argument } from "../../../plan/expr.ts";
import { builtIn, type CallDraft, renamed, withOption } from "../../expr/call-draft.ts";
import { alias, each, fromEngines, integer, type Translations } from "./translation.ts";

const SAMPLE = ["distribution", "SAMPLE"] as const;
const POPULATION = ["distribution", "POPULATION"] as const;

/** The standard `round` must be told the number of digits. */
function rounded(call: CallDraft): CallDraft {
  return renamed(call, "round", call.args.length === 1 ? [call.args[0], integer(0)] : call.args);
}

/** The declaration of `logb` and its published cases disagree on which argument is the base, so it is avoided. */
function logarithm(call: CallDraft, numberAndBase: readonly Argument[]): CallDraft {
  if (numberAndBase.length === 1) return renamed(call, "log10");
  return renamed(
    call,
    "divide",
    numberAndBase.map((arg) => builtIn(call, "ln", [arg])),
  );
}

export const NUMERIC_TRANSLATIONS: Translations = {
  ...each("mod modulo %", alias("modulus")),
  "//": alias("divide"),
  ...each("pow ** ^", alias("power")),
  negative: alias("negate"),
  "@": alias("abs"),
  ceiling: alias("ceil"),
  signum: alias("sign"),
  isnan: alias("is_nan"),
  isinf: alias("is_infinite"),
  isfinite: alias("is_finite"),
  iszero: (call) => renamed(call, "equal", [...call.args, integer(0)]),
  cot: (call) => renamed(call, "divide", [integer(1), builtIn(call, "tan", call.args)]),
  log: (call) => logarithm(call, call.args.toReversed()),
  logb: fromEngines((call) => logarithm(call, call.args)),
  round: fromEngines((call) => (call.args.length === 1 ? rounded(call) : undefined)),
  trunc: (call) => withOption(rounded(call), "rounding", "TRUNCATE"),
  ...each("round_even roundbankers", (call) => withOption(rounded(call), "rounding", "TIE_TO_EVEN")),
  "~": alias("bitwise_not"),
  ...each("bitwise_shift_left <<", alias("shift_left")),
  ...each("bitwise_shift_right >>", alias("shift_right")),
  sum_no_overflow: alias("sum"),
  mean: alias("avg"),
  ...each("stddev stddev_samp", alias("std_dev", SAMPLE)),
  stddev_pop: alias("std_dev", POPULATION),
  ...each("var var_samp var_sample", alias("variance", SAMPLE)),
  ...each("var_pop var_population", alias("variance", POPULATION)),
  approx_median: (call) => renamed(call, "median", [{ kind: "enum", value: "APPROXIMATE" }, ...call.args]),
};
