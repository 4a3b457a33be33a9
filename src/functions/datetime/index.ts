import type { ScalarFunction } from "../kernel.ts";
import { arithmeticFunctions } from "./arithmetic.ts";
import { conversionFunctions } from "./convert.ts";
import { extractFunctions } from "./extract.ts";
import { roundingFunctions } from "./rounding.ts";
import { strftime } from "./strftime.ts";
import { strptime } from "./strptime.ts";

export const datetimeFunctions: Record<string, ScalarFunction> = {
  ...arithmeticFunctions,
  ...conversionFunctions,
  ...extractFunctions,
  ...roundingFunctions,
  strftime,
  strptime_date: strptime,
  strptime_time: strptime,
  strptime_timestamp: strptime,
};
