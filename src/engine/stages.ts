import type { Settings } from "./expr/scope.ts";
import { type KeyFilterSpec, keyFilterStage } from "./join/key-filter.ts";
import { type ProbeSpec, probeStage } from "./join/probe.ts";
import { type ExpandSpec, expandStage } from "./operators/expand.ts";
import { type FilterSpec, filterStage } from "./operators/filter.ts";
import { type ProjectSpec, projectStage } from "./operators/project.ts";
import { type ConformSpec, conformStage } from "./operators/read.ts";
import type { Stage } from "./segment.ts";

/** A stage that only the query's own thread can run. */
interface LocalSpec {
  readonly kind: "local";
  readonly stage: Stage;
}

/** A stage as plain data, from which each thread makes its own. */
export type StageSpec = ConformSpec | KeyFilterSpec | FilterSpec | ProjectSpec | ProbeSpec | ExpandSpec | LocalSpec;

/** Many segments can end in the same stages, which are compiled once. */
const made = new WeakMap<StageSpec, Stage>();

export function stageFor(spec: StageSpec, settings: Settings): Stage {
  const stage = made.get(spec) ?? makeStage(spec, settings);
  made.set(spec, stage);
  return stage;
}

function makeStage(spec: StageSpec, settings: Settings): Stage {
  switch (spec.kind) {
    case "conform":
      return conformStage(spec);
    case "key_filter":
      return keyFilterStage(spec);
    case "filter":
      return filterStage(spec, settings);
    case "project":
      return projectStage(spec, settings);
    case "probe":
      return probeStage(spec, settings);
    case "expand":
      return expandStage(spec, settings);
    case "local":
      return spec.stage;
  }
}
