import type { Phase } from "../../plan/expr.ts";
import type { AggregateKernel, CallSite } from "../kernel.ts";

/** In a phase that starts from intermediates, the only value argument is one; `site.type` is the phase's output. */
export type AggregateFunction = (site: CallSite, phase: Phase) => AggregateKernel;

export function takesIntermediates(phase: Phase): boolean {
  return phase.startsWith("intermediate");
}

export function givesIntermediates(phase: Phase): boolean {
  return phase.endsWith("intermediate");
}
