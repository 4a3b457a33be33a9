import { detectForm, type PlanContent, type PlanInput } from "../../src/api/plan-form.ts";
import { readPlan } from "../../src/api/read-plan.ts";
import { typedGraph } from "../../src/api/run.ts";
import type { Problem } from "../../src/consumer/problems.ts";
import { findProblems } from "../../src/consumer/validate.ts";
import { decodeBase64 } from "../../src/consumer/wire/json-scalar.ts";
import { OpenTables } from "../../src/engine/open-tables.ts";
import type { Document, Graph } from "../../src/plan/graph.ts";
import { checkPlanSize } from "../../src/plan/limits.ts";
import { documentOf } from "../../src/plan/plan.ts";
import type { Source } from "../../src/plan/source.ts";
import { visitAllRels } from "../../src/plan/traverse-rel.ts";
import { isBase64, isHex } from "../binary-text.ts";
import type { Job, PlanSource } from "../protocol.ts";
import { DroppedStorage } from "./dropped-storage.ts";

/** A plan, as far as it could be read. */
export interface OpenedPlan {
  readonly storage: DroppedStorage;
  content?: PlanContent;
  /** All that is wrong with a binary or JSON plan, where `failure` is only the first. */
  problems: readonly Problem[];
  document?: Document;
  graph?: Graph;
  missing: readonly string[];
  failure?: unknown;
}

export async function openPlan({ plan: source, tables }: Job): Promise<OpenedPlan> {
  const storage = new DroppedStorage(tables);
  const plan: OpenedPlan = { storage, problems: [], missing: [] };
  try {
    const content = await contentOf(source);
    const input = content.form === "binary" ? content.bytes : content.text;
    plan.content = content;
    if (content.form !== "yaml") plan.problems = findProblems(input, {});
    const document = documentOf(readPlan(input));
    plan.document = document;
    plan.missing = storage.missing(document.untypedSources);
    const openTables = new OpenTables(storage, new AbortController().signal);
    plan.graph = plan.missing.length > 0 ? document.graph() : await typedGraph(document, openTables);
    plan.missing = storage.missing(sourcesOf(plan.graph));
  } catch (error) {
    plan.failure = error;
  }
  return plan;
}

async function contentOf(source: PlanSource): Promise<PlanContent> {
  if ("text" in source) return detectForm(source.text);
  checkPlanSize(source.file.size);
  const content = detectForm(await source.file.arrayBuffer());
  const bytes = content.form === "yaml" && binaryIn(content.text);
  return bytes ? detectForm(bytes) : content;
}

/** Logs and debuggers show a binary plan as hexadecimal or Base64. */
function binaryIn(text: string): PlanInput | undefined {
  if (isHex(text)) return Uint8Array.from(text.match(/\w\w/g) ?? [], (digits) => Number.parseInt(digits, 16));
  return isBase64(text) ? decodeBase64(text) : undefined;
}

function sourcesOf({ trees }: Graph): Source[] {
  const sources: Source[] = [];
  for (const tree of trees) visitAllRels(tree.rel, (rel) => rel.kind === "read" && sources.push(rel.source));
  return sources;
}
