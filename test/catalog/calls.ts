import { standardCatalog } from "../../src/catalog/catalog.ts";
import { newColumn } from "../../src/plan/column.ts";
import type { Argument } from "../../src/plan/expr.ts";
import { columnRef, literal } from "../../src/plan/make-expr.ts";
import { type CallRequest, resolveCall } from "../../src/plan/resolve-call.ts";
import { parseType } from "../../src/types/parse-type.ts";
import type { Value } from "../../src/types/value.ts";

const column = (type: string) => columnRef(newColumn("", parseType(type, standardCatalog.findUserType)));
export const constant = (type: string, value: Value) => literal(parseType(type), value);
export const choice = (value: string): Argument => ({ kind: "enum", value });

/** A call whose arguments are columns of the types given as text, or arguments as they are. */
export function callOf(
  name: string,
  args: (string | Argument)[],
  rest: Partial<CallRequest> = {},
  catalog = standardCatalog,
) {
  return resolveCall(catalog, {
    kind: "scalar",
    name,
    args: args.map((arg) => (typeof arg === "string" ? column(arg) : arg)),
    ...rest,
  });
}
