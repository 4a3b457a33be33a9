import type { Rel } from "../../plan/rel.ts";
import { inputsOf } from "../../plan/traverse-rel.ts";
import type { Binding, Scope } from "../bind/scope.ts";
import { type Fields, unlessEmpty } from "../yaml/data.ts";
import { annotationsData } from "./annotations.ts";
import type { Pipeline, PlanWriter } from "./plan-writer.ts";
import { StepWriter } from "./step-writer.ts";
import { writeAggregate, writeExpand, writeProject, writeWindow } from "./write-columns.ts";
import { writeCross, writeJoin, writeSet } from "./write-combine.ts";
import { writeDdl, writeUpdate, writeWrite } from "./write-mutation.ts";
import { writeExchange, writeFetch, writeFilter, writeSort, writeTop } from "./write-rows.ts";
import { writeExtension, writeRead, writeReference, writeValues } from "./write-start.ts";

export interface Written {
  readonly step: Fields;
  readonly bindings: readonly Binding[];
  /** Where the step's expressions were written, if not over its input alone. */
  readonly writer?: StepWriter;
  /** Steps that only give names, to follow it. */
  readonly after?: readonly Fields[];
}

/** The first input comes first, as the steps before. */
export function writeRel(plan: PlanWriter, last: Rel, outer: Scope | undefined): Pipeline {
  const chain: Rel[] = [];
  for (let rel: Rel | undefined = last; rel; rel = inputsOf(rel).at(0)) chain.push(rel);
  const steps: Fields[] = [];
  let bindings: readonly Binding[] = [];
  for (const rel of chain.reverse()) {
    const overInput: StepWriter = new StepWriter(plan, bindings, outer);
    const { step, writer = overInput, after = [], ...written } = writeStep(overInput, rel);
    steps.push({ ...step, with: unlessEmpty(writer.subqueries), ...annotationsData(rel) }, ...after);
    bindings = written.bindings;
  }
  return { steps, bindings };
}

function writeStep(step: StepWriter, rel: Rel): Written {
  switch (rel.kind) {
    case "read":
      return writeRead(step, rel);
    case "values":
      return writeValues(step, rel);
    case "reference":
      return writeReference(step, rel);
    case "extension":
      return writeExtension(step, rel);
    case "filter":
      return writeFilter(step, rel);
    case "sort":
      return writeSort(step, rel);
    case "fetch":
      return writeFetch(step, rel);
    case "top_n":
      return writeTop(step, rel);
    case "exchange":
      return writeExchange(step, rel);
    case "project":
      return writeProject(step, rel);
    case "aggregate":
      return writeAggregate(step, rel);
    case "window":
      return writeWindow(step, rel);
    case "expand":
      return writeExpand(step, rel);
    case "cross":
      return writeCross(step, rel);
    case "join":
      return writeJoin(step, rel);
    case "set":
      return writeSet(step, rel);
    case "write":
      return writeWrite(step, rel);
    case "update":
      return writeUpdate(step, rel);
    case "ddl":
      return writeDdl(step, rel);
  }
}
