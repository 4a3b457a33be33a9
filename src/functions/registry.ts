import { COMPAT_URN, type FunctionRef, isBuiltIn, STANDARD_URN_PREFIX } from "../catalog/function-ref.ts";
import { type SubstraitError, unsupported } from "../errors.ts";
import type { AggregateCall, Invocation } from "../plan/expr.ts";
import { specialize } from "./call-site.ts";
import { datetimeFunctions } from "./datetime/index.ts";
import type { AggregateKernel, Kernel, ScalarFunction } from "./kernel.ts";
import { listFunctions } from "./list/index.ts";
import { booleanFunctions } from "./logic/boolean.ts";
import { comparisonFunctions } from "./logic/comparison.ts";
import { numericFunctions } from "./numeric/index.ts";
import { textFunctions } from "./text/index.ts";

/** The implementations that a caller brings for functions of extensions that are not built in. */
export interface UserFunctions {
  scalar(call: Invocation): Kernel | undefined;
  /** It sees to the call's phase. */
  aggregate(call: AggregateCall): AggregateKernel | undefined;
}

type Family = Readonly<Record<string, ScalarFunction>>;

const standard = (file: string): string => STANDARD_URN_PREFIX + file;

const FAMILIES: ReadonlyMap<string, readonly Family[]> = new Map([
  [standard("functions_arithmetic"), [numericFunctions]],
  [standard("functions_arithmetic_decimal"), [numericFunctions]],
  [standard("functions_logarithmic"), [numericFunctions]],
  [standard("functions_rounding"), [numericFunctions]],
  [standard("functions_rounding_decimal"), [numericFunctions]],
  [standard("unsigned_integers"), [numericFunctions]],
  [standard("functions_boolean"), [booleanFunctions]],
  [standard("functions_comparison"), [comparisonFunctions, booleanFunctions]],
  [standard("functions_datetime"), [comparisonFunctions, datetimeFunctions]],
  [standard("functions_string"), [textFunctions]],
  [standard("functions_list"), [listFunctions]],
  [standard("functions_set"), [listFunctions]],
  [COMPAT_URN, [datetimeFunctions, textFunctions, numericFunctions]],
]);

export function scalarKernel(call: Invocation, userFunctions?: UserFunctions): Kernel {
  const builtIn = builtInScalar(call.fn);
  const kernel = builtIn ? specialize(call, builtIn) : userFunctions?.scalar(call);
  if (!kernel) throw notImplemented(call);
  return kernel;
}

function builtInScalar({ urn, name }: FunctionRef): ScalarFunction | undefined {
  return FAMILIES.get(urn)?.find((family) => Object.hasOwn(family, name))?.[name];
}

export function notImplemented({ fn, path }: Invocation): SubstraitError {
  const hint = isBuiltIn(fn.urn)
    ? "docs/support.md lists the functions that can be run."
    : "Register an implementation with the `extensions` option or with --extension.";
  return unsupported(`the function ${fn.name} of ${fn.urn}`, { path, hint });
}
