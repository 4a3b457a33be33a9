import { isFloat } from "../../types/classes.ts";
import type { ScalarFunction } from "../kernel.ts";
import { bitwiseFunctions } from "./bitwise.ts";
import { exactArithmetic } from "./exact-arithmetic.ts";
import { floatArithmetic } from "./float-arithmetic.ts";
import { exactRoundingFunctions, floatRoundingFunctions } from "./round.ts";
import { transcendentalFunctions } from "./transcendental.ts";

const exact = { ...exactArithmetic, ...bitwiseFunctions, ...exactRoundingFunctions };
const float = { ...floatArithmetic, ...transcendentalFunctions, ...floatRoundingFunctions };

/** Arithmetic, logarithms and rounding. The class of the result decides how a call is computed. */
export const numericFunctions: Readonly<Record<string, ScalarFunction>> = Object.fromEntries(
  Object.keys({ ...exact, ...float }).map((name): [string, ScalarFunction] => [
    name,
    (site) => (isFloat(site.type) ? float : exact)[name](site),
  ]),
);
