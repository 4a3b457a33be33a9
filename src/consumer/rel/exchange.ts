import type { ExchangeRel } from "../../gen/proto/substrait/algebra_pb.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Distribution, Rel } from "../../plan/rel.ts";
import { readPayload } from "../annotations.ts";
import { readFieldReference } from "../expr/field-reference.ts";
import { readExpr } from "../expr/read-expr.ts";
import type { Scope } from "../scope.ts";
import { readInput, type Site, scopeOf } from "./site.ts";

export function readExchange(message: ExchangeRel, site: Site): Rel {
  const input = readInput(message.input, "input", site);
  return makeRel({
    kind: "exchange",
    ...site.annotations,
    input,
    partitionCount: message.partitionCount,
    distribution: readDistribution(message, site.path, scopeOf(site, input.columns)),
    targets: message.targets.map(({ partitionId, targetType }) => ({
      partitions: partitionId,
      target: targetType.case === "extended" ? readPayload(targetType.value) : targetType.value,
    })),
  });
}

function readDistribution({ exchangeKind: by }: ExchangeRel, path: string, scope: Scope): Distribution | undefined {
  switch (by.case) {
    case "scatterByFields":
      return {
        kind: "scatter",
        fields: by.value.fields.map((field, i) =>
          readFieldReference(field, `${path}.scatter_by_fields.fields[${i}]`, scope),
        ),
      };
    case "singleTarget":
      return {
        kind: "single_target",
        bucket: readExpr(by.value.expression, `${path}.single_target.expression`, scope),
      };
    case "multiTarget": {
      const buckets = readExpr(by.value.expression, `${path}.multi_target.expression`, scope);
      return { kind: "multi_target", buckets, constrainedToCount: by.value.constrainedToCount };
    }
    case "roundRobin":
      return { kind: "round_robin", exact: by.value.exact };
    case "broadcast":
      return { kind: "broadcast" };
    case undefined:
      return undefined;
  }
}
