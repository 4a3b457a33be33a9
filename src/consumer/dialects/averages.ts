// The standard average of a decimal has the scale of its argument. To get more digits, the argument is given them.
import { isStandard } from "../../catalog/function-ref.ts";
import { type Expr, type Invocation, isExpr } from "../../plan/expr.ts";
import { castTo, literal } from "../../plan/make-expr.ts";
import { isInteger } from "../../types/classes.ts";
import { decimalType, MAX_DECIMAL_PRECISION, simpleType } from "../../types/type.ts";
import { builtIn, type CallDraft, resolved } from "../expr/call-draft.ts";

const DATAFUSION_EXTRA_DIGITS = 4;

function averaged({ phase }: CallDraft, { fn, args: [input] }: Invocation): Expr | undefined {
  return isStandard(fn, "avg") && phase === "initial_to_result" && isExpr(input) ? input : undefined;
}

/** The average at that scale, if this is an average of decimals. */
export function averageAtScale(call: CallDraft, derived: Invocation, scale: number): Expr | undefined {
  const input = averaged(call, derived);
  if (input?.type.kind !== "decimal") return undefined;
  const precision = Math.min(input.type.precision - input.type.scale + scale, MAX_DECIMAL_PRECISION);
  return resolved({ ...call, args: [castTo(input, decimalType(precision, Math.min(scale, precision)))] });
}

/** DataFusion declares no type for an average, and its own is finer than the standard's. */
export function averageAsProducer(call: CallDraft, derived: Invocation): Expr | undefined {
  const input = averaged(call, derived);
  if (!input || call.reading.producer.name !== "datafusion") return undefined;
  const { type } = input;
  if (type.kind === "decimal") return averageAtScale(call, derived, type.scale + DATAFUSION_EXTRA_DIGITS);
  if (isInteger(type)) return resolved({ ...call, args: [castTo(input, simpleType("fp64"))] });
  if (type.kind !== "unknown") return undefined;
  // Multiplying by 1.0000 adds the digits whatever the type turns out to be, so it survives being written without one.
  const one = literal(
    decimalType(DATAFUSION_EXTRA_DIGITS + 1, DATAFUSION_EXTRA_DIGITS),
    10n ** BigInt(DATAFUSION_EXTRA_DIGITS),
  );
  return resolved({ ...call, args: [builtIn(call, "multiply", [input, one])] });
}
