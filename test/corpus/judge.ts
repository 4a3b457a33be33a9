import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readPlan } from "../../src/api/read-plan.ts";
import { type RunOptions, runDocument } from "../../src/api/run.ts";
import { storageFor } from "../../src/cli/tables.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { SubstraitError } from "../../src/errors.ts";
import type { Document, Graph } from "../../src/plan/graph.ts";
import { documentOf } from "../../src/plan/plan.ts";
import { writeBinary, writeJson } from "../../src/producer/write.ts";
import { writeYaml } from "../../src/text/write.ts";
import { type Answer, answerOf, type Case, CORPUS } from "./cases.ts";
import { type Cell, cellOf } from "./cells.ts";
import { difference } from "./compare.ts";

type Writer = (graph: Graph) => Uint8Array | string;

/** The forms that a plan is written in and read back from, without its data, before it runs. */
export const ROUTES = {
  direct: [],
  binary: [writeBinary],
  json: [writeJson, writeBinary],
  yaml: [writeYaml, writeBinary],
} satisfies Record<string, Writer[]>;

export interface Trial extends Omit<RunOptions, "storage"> {
  readonly via?: keyof typeof ROUTES;
}

export interface Verdict {
  readonly outcome: "right" | "wrong" | "refused" | "crashed";
  readonly detail?: string;
}

export async function judge(testCase: Case, trial: Trial = {}): Promise<Verdict> {
  const answer = answerOf(testCase);
  try {
    const detail = await runAndCompare(convert(testCase, trial.via), answer, trial);
    return detail ? { outcome: "wrong", detail } : { outcome: "right" };
  } catch (error) {
    if (!(error instanceof SubstraitError) || error.code === "internal" || error.code === "aborted") {
      return { outcome: "crashed", detail: (error as Error).stack };
    }
    return answer.error ? { outcome: "right" } : { outcome: "refused", detail: error.message };
  }
}

function convert({ planFile }: Case, via: keyof typeof ROUTES = "direct"): Document {
  const read = (input: Uint8Array | string) => documentOf(readPlan(input));
  const writers: Writer[] = ROUTES[via];
  return writers.reduce((document, write) => read(write(document.graph())), read(readFileSync(planFile)));
}

async function runAndCompare(document: Document, answer: Answer, trial: Trial): Promise<string | undefined> {
  const storage = await storageFor({ data: answer.data && join(CORPUS, "data", answer.data) });
  const { fields, batches } = await runDocument(document, { ...trial, storage });
  const types = fields.map((field) => field.type);
  const rows: Cell[][] = [];
  for await (const batch of batches) {
    const columns = types.map((type, i) => valuesOf(batch.columns[i], type).map((value) => cellOf(value, type)));
    for (let row = 0; row < batch.length; row++) rows.push(columns.map((column) => column[row]));
  }
  return answer.error ? "expected an error" : difference(rows, types, answer);
}
