import type { RelCommon, Rel as RelMessage } from "../../gen/proto/substrait/algebra_pb.ts";
import type { AdvancedExtension } from "../../gen/proto/substrait/extensions/extensions_pb.ts";
import type { Annotations } from "../../plan/annotations.ts";
import { MAX_COLUMNS } from "../../plan/limits.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import { readExtension, readHint } from "../annotations.ts";
import { detachedRel } from "../detached.ts";
import { Fault, missingField } from "../problems.ts";
import type { Reading } from "../reading.ts";
import type { Scope } from "../scope.ts";
import { layoutOf } from "../wire/layout.ts";
import { readAggregate } from "./aggregate.ts";
import { applyEmit } from "./emit.ts";
import { readExchange } from "./exchange.ts";
import { readExpand } from "./expand.ts";
import { readExtensionRel } from "./extension.ts";
import { readFilter } from "./filter.ts";
import { readCross, readJoin, readLateralJoin } from "./join.ts";
import { readFetch, readSort, readTopN } from "./order.ts";
import { readHashJoin, readMergeJoin, readNestedLoopJoin } from "./physical-join.ts";
import { readProject } from "./project.ts";
import { readRead } from "./read.ts";
import { readSet } from "./set.ts";
import type { Projection, Site } from "./site.ts";
import { readWindow } from "./window.ts";
import { readDdl, readUpdate, readWrite } from "./write.ts";

type Operator = Exclude<RelMessage["relType"], { case: undefined | "reference" | "detachedRelOrdinal" }>;

/** Never throws a plan's fault: that is reported, and a relation of unknown columns stands in. */
export function readRel(
  message: RelMessage | undefined,
  path: string,
  reading: Reading,
  outer: Scope | undefined,
): Rel {
  return reading.node(
    path,
    () => measured(readKindOfRel(message, path, reading, outer), path, reading),
    () => unreadableRel(reading),
  );
}

export function unreadableRel(reading: Reading): Rel {
  return makeRel({ kind: "values", rows: [], columns: [reading.widths.lose()] });
}

function measured(rel: Rel, path: string, reading: Reading): Rel {
  reading.count(rel.columns.length, path);
  if (rel.columns.length <= MAX_COLUMNS) return rel;
  throw new Fault("limit", `a relation has more than ${MAX_COLUMNS} columns`, path, "Keep only those that are needed.");
}

function readKindOfRel(message: RelMessage | undefined, at: string, reading: Reading, outer: Scope | undefined): Rel {
  const operator = message?.relType;
  if (operator?.case === undefined) throw missingField(message ? "the kind of relation" : "the relation", at);
  if (operator.case === "detachedRelOrdinal") {
    const detached = detachedRel(operator.value, at, reading);
    return reading.expand(detached.message, at, () => readRel(detached.message, detached.path, reading, outer));
  }
  const path = `${at}.${layoutOf("Rel").byName.get(operator.case)?.name}`;
  if (operator.case === "reference") return reading.trees.reference(operator.value.subtreeOrdinal, path, outer);
  const { common } = operator.value;
  const site = { reading, path, outer, anchor: common?.relAnchor, annotations: readAnnotations(operator.value, path) };
  const rel = withOutputNames(applyEmit(readOperator(operator, site), common, site), common);
  if (site.anchor !== undefined) reading.anchors.relations.add(site.anchor, rel.columns, path);
  return rel;
}

function readAnnotations(
  { common, advancedExtension }: { common?: RelCommon; advancedExtension?: AdvancedExtension },
  path: string,
): Annotations {
  const hint = common?.hint && readHint(common.hint, `${path}.common.hint`);
  const extension = readExtension(advancedExtension);
  const commonExtension = readExtension(common?.advancedExtension);
  return { path, ...(hint && { hint }), ...(extension && { extension }), ...(commonExtension && { commonExtension }) };
}

function withOutputNames(rel: Rel, common: RelCommon | undefined): Rel {
  const outputNames = common?.hint?.outputNames;
  return outputNames?.length ? { ...rel, hint: { ...rel.hint, outputNames } } : rel;
}

function readOperator(operator: Operator, site: Site): Rel | Projection {
  switch (operator.case) {
    case "read":
      return readRead(operator.value, site);
    case "filter":
      return readFilter(operator.value, site);
    case "project":
      return readProject(operator.value, site);
    case "aggregate":
      return readAggregate(operator.value, site);
    case "sort":
      return readSort(operator.value, site);
    case "fetch":
      return readFetch(operator.value, site);
    case "topN":
      return readTopN(operator.value, site);
    case "cross":
      return readCross(operator.value, site);
    case "join":
      return readJoin(operator.value, site);
    case "lateralJoin":
      return readLateralJoin(operator.value, site);
    case "hashJoin":
      return readHashJoin(operator.value, site);
    case "mergeJoin":
      return readMergeJoin(operator.value, site);
    case "nestedLoopJoin":
      return readNestedLoopJoin(operator.value, site);
    case "set":
      return readSet(operator.value, site);
    case "window":
      return readWindow(operator.value, site);
    case "expand":
      return readExpand(operator.value, site);
    case "exchange":
      return readExchange(operator.value, site);
    case "extensionLeaf":
    case "extensionSingle":
    case "extensionMulti":
      return readExtensionRel(operator, site);
    case "write":
      return readWrite(operator.value, site);
    case "update":
      return readUpdate(operator.value, site);
    case "ddl":
      return readDdl(operator.value, site);
  }
}
