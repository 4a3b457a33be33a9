import type { FunctionRef } from "../../catalog/function-ref.ts";
import type { SortField } from "../../gen/proto/substrait/algebra_pb.ts";
import type { SortKey } from "../../plan/expr.ts";
import { placeholderUrn } from "../dialects/producer.ts";
import type { Scope } from "../scope.ts";
import { specifiedName } from "../wire/enums.ts";
import { functionNamed } from "./call.ts";
import { readExpr } from "./read-expr.ts";

export function readSortKeys(messages: readonly SortField[], path: string, scope: Scope): SortKey[] {
  return messages.map((message, i) => {
    const at = `${path}[${i}]`;
    const expr = readExpr(message.expr, `${at}.expr`, scope);
    return {
      expr,
      order: scope.reading.node<SortKey["order"]>(
        at,
        () => readOrder(message, at, scope),
        () => "clustered",
      ),
    };
  });
}

function readOrder({ sortKind }: SortField, path: string, { reading }: Scope): SortKey["order"] {
  if (sortKind.case !== "comparisonFunctionReference")
    return specifiedName("SortField.SortDirection", sortKind.value ?? 0, path);
  const { name, signature, urn = placeholderUrn(reading.producer) } = functionNamed(sortKind.value, path, reading);
  return { urn, name, signature } satisfies FunctionRef;
}
