// A call without an option leaves the choice to us. But a producer means what its own engine does, and says nothing.
import { isInteger } from "../../types/classes.ts";
import { type CallDraft, hasOption, literalValue, valueArguments, withOption } from "../expr/call-draft.ts";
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

function nullOnZero(option: string): Default {
  return {
    option,
    values: { duckdb: "NULL" },
    matters: (call) => valueArguments(call).every(({ type }) => isInteger(type)) && !Number(literalValue(call.args[1])),
  };
}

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
  ["divide", nullOnZero("on_division_by_zero")],
  ["modulus", nullOnZero("on_domain_error")],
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
