// A call without an option leaves the choice to us. But a producer means what its own engine does, and says nothing.
import { coerce } from "../../plan/coerce.ts";
import { isExpr } from "../../plan/expr.ts";
import { isNumeric } from "../../types/classes.ts";
import { builtIn, type CallDraft, hasOption, literalValue, withOption } from "../expr/call-draft.ts";
import { withoutFloatOverflow } from "./acero.ts";
import { integer } from "./native/translation.ts";
import type { ProducerName } from "./producer.ts";

interface Default {
  readonly option: string;
  readonly values: Partial<Record<ProducerName, string>>;
  /** Whether the option can make a difference to this call. It always can, by default. */
  matters?(call: CallDraft): boolean;
}

function forAll(value: string): Default["values"] {
  return { datafusion: value, duckdb: value, isthmus: value, ibis: value, spark: value };
}

const SAMPLE: Default = {
  option: "distribution",
  values: forAll("SAMPLE"),
  matters: ({ args }) => args[0]?.kind !== "enum",
};

const DEFAULTS = new Map<string, Default>([
  [
    "concat",
    {
      option: "null_handling",
      values: { ...forAll("ACCEPT_NULLS"), datafusion: "IGNORE_NULLS", duckdb: "IGNORE_NULLS" },
    },
  ],
  ["round", { option: "rounding", values: forAll("TIE_AWAY_FROM_ZERO") }],
  ["std_dev", SAMPLE],
  ["variance", SAMPLE],
  [
    "substring",
    {
      option: "negative_start",
      values: { datafusion: "LEFT_OF_BEGINNING", isthmus: "LEFT_OF_BEGINNING" },
      matters: ({ args }) => !(Number(literalValue(args[1])) > 0),
    },
  ],
]);

export function withProducerDefaults(call: CallDraft): CallDraft {
  const { name, path, reading } = call;
  if (reading.producer.name === "acero") return withoutFloatOverflow(call);
  if (reading.producer.name === "duckdb" && (name === "divide" || name === "modulus")) return nullOnZero(call);
  const rule = DEFAULTS.get(name);
  const value = reading.producer.name && rule?.values[reading.producer.name];
  if (!rule || !value || hasOption(call, rule.option) || rule.matters?.(call) === false) return call;
  reading.findings.tolerate(
    "producer_default",
    `${name} is given ${rule.option} ${value}, as its producer means`,
    path,
  );
  return withOption(call, rule.option, value);
}

/** DuckDB's `divide` and `mod` give null for a divisor of 0. The decimal overloads have no option to ask for that. */
function nullOnZero(call: CallDraft): CallDraft {
  const [dividend, divisor] = call.args;
  const isOpen = call.args.length === 2 && call.options.length === 0;
  if (!isOpen || !isExpr(divisor) || !isNumeric(divisor.type) || Number(literalValue(divisor))) return call;
  call.reading.findings.tolerate("producer_default", `${call.name} by 0 is null, as its producer means`, call.path);
  return { ...call, args: [dividend, builtIn(call, "nullif", [divisor, coerce(integer(0), divisor.type)])] };
}
