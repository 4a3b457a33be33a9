import type { Expr } from "../../plan/expr.ts";
import type { Distribution, Exchange, Fetch, Filter, Sort, TopN } from "../../plan/rel.ts";
import { bindCount } from "../bind/bind-window.ts";
import { printSyntax } from "../syntax/print.ts";
import { type Fields, unlessEmpty } from "../yaml/data.ts";
import { payloadData } from "./annotations.ts";
import type { StepWriter } from "./step-writer.ts";
import type { Written } from "./write-rel.ts";

export function writeFilter(step: StepWriter, { condition }: Filter): Written {
  return { step: { filter: step.condition(condition) }, bindings: step.scope.bindings };
}

export function writeSort(step: StepWriter, { sorts }: Sort): Written {
  return { step: { sort: step.sorts(sorts) }, bindings: step.scope.bindings };
}

export function writeFetch(step: StepWriter, rel: Fetch): Written {
  const { count, offset } = rangeData(step, rel);
  return { step: { limit: offset === undefined ? (count ?? {}) : { count, offset } }, bindings: step.scope.bindings };
}

export function writeTop(step: StepWriter, rel: TopN): Written {
  const top = { by: step.sorts(rel.sorts), ...rangeData(step, rel), with_ties: rel.withTies || undefined };
  return { step: { top }, bindings: step.scope.bindings };
}

function rangeData({ speller }: StepWriter, { count, offset }: Fetch | TopN): Fields {
  const spell = (expr: Expr | undefined): string | undefined => expr && printSyntax(speller.spellFor(expr, bindCount));
  return { count: spell(count), offset: spell(offset) };
}

export function writeExchange(step: StepWriter, { partitionCount, distribution, targets }: Exchange): Written {
  const targetsData = targets.map(({ partitions, target }) => ({
    partitions,
    uri: typeof target === "string" ? target : undefined,
    detail: typeof target === "object" ? payloadData(target) : undefined,
  }));
  const exchange = {
    partitions: partitionCount || undefined,
    ...(distribution && distributionData(step, distribution)),
    targets: unlessEmpty(targetsData),
  };
  return { step: { exchange }, bindings: step.scope.bindings };
}

function distributionData(step: StepWriter, distribution: Distribution): Fields {
  switch (distribution.kind) {
    case "scatter":
      return { scatter: distribution.fields.map((field) => step.item({ expr: step.speller.spell(field) })) };
    case "single_target":
      return { bucket: step.expr(distribution.bucket) };
    case "multi_target":
      return {
        buckets: step.expr(distribution.buckets),
        constrained_to_count: distribution.constrainedToCount || undefined,
      };
    case "round_robin":
      return { round_robin: distribution.exact ? "exact" : "approximate" };
    case "broadcast":
      return { broadcast: true };
  }
}
