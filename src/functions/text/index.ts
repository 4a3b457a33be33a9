import type { ScalarFunction } from "../kernel.ts";
import { concatFunctions } from "./concat.ts";
import { caseFunctions } from "./letter-case.ts";
import { matchFunctions } from "./match.ts";
import { measureFunctions } from "./measure.ts";
import { occurrenceFunctions } from "./occurrences.ts";
import { regexFunctions } from "./regex.ts";
import { reshapeFunctions } from "./reshape.ts";
import { sliceFunctions } from "./slice.ts";

export const textFunctions: Record<string, ScalarFunction> = {
  ...caseFunctions,
  ...concatFunctions,
  ...matchFunctions,
  ...measureFunctions,
  ...occurrenceFunctions,
  ...regexFunctions,
  ...reshapeFunctions,
  ...sliceFunctions,
};
