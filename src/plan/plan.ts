import { usageError, type Warning } from "../errors.ts";
import type { Document } from "./graph.ts";

declare const opaque: unique symbol;

/** A plan that has been read or built. It is immutable, and may be run and written any number of times. */
export interface Plan {
  readonly [opaque]: true;
  /** What was assumed or skipped while reading it. */
  readonly warnings: readonly Warning[];
}

const documents = new WeakMap<Plan, Document>();

/** @internal */
export function planOf(document: Document): Plan {
  const plan = Object.freeze({ warnings: document.warnings }) as Plan;
  documents.set(plan, document);
  return plan;
}

/** @internal */
export function documentOf(plan: Plan): Document {
  const document = documents.get(plan);
  if (document) return document;
  throw usageError("expected a plan", { hint: "Pass bytes or text through readPlan first." });
}
