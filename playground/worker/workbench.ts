import { runDocument } from "../../src/api/run.ts";
import { usageError } from "../../src/errors.ts";
import type { FormatName } from "../../src/io/formats.ts";
import { explain } from "../../src/text/explain/explain.ts";
import { formatType } from "../../src/types/format-type.ts";
import type {
  Cells,
  Column,
  Finding,
  Inspection,
  Job,
  PlanFormat,
  ResultSummary,
  Service,
  Span,
  Table,
} from "../protocol.ts";
import { DroppedStorage } from "./dropped-storage.ts";
import { findingOfError, findingOfProblem } from "./findings.ts";
import { layOut } from "./lay-out.ts";
import { type OpenedPlan, openPlan } from "./open-plan.ts";
import type { Locate } from "./positions.ts";
import { ResultRows } from "./result-rows.ts";
import { showPlan } from "./show-plan.ts";
import { writePlanAs } from "./write-plan.ts";

/** Past this the query fails with an error, where the browser would end the whole tab. */
const MEMORY_LIMIT = 3 * 2 ** 30;

/** A worker's plan and result. */
export class Workbench implements Service {
  private plan: OpenedPlan | undefined;
  private locate: Locate = () => undefined;
  private rows = new ResultRows([]);

  async inspect(job: Job): Promise<Inspection> {
    const plan = await openPlan(job);
    const { shown, locate } = showPlan(job.plan, plan);
    this.plan = plan;
    this.locate = locate;
    const findings = plan.problems.map((problem) => findingOfProblem(problem, locate));
    const isExplained = plan.missing.length > 0 || findings.some(({ severity }) => severity === "error");
    if (plan.failure && !isExplained) findings.unshift(this.findingOf(plan.failure));
    return { shown, findings, missing: plan.missing, diagram: plan.graph && layOut(explain(plan.graph.trees), locate) };
  }

  async run(): Promise<ResultSummary> {
    if (!this.plan?.document) throw usageError("there is no plan to run");
    const started = performance.now();
    const { rel, fields, batches, profile } = await runDocument(this.plan.document, {
      storage: this.plan.storage,
      memoryLimit: MEMORY_LIMIT,
      profile: true,
      // The page's policy forbids it.
      generateCode: false,
    });
    const rows = new ResultRows(fields);
    this.rows = rows;
    for await (const batch of batches) rows.add(batch);
    const milliseconds = performance.now() - started;
    const diagram = layOut(explain([{ rel, output: fields }], profile), this.locate);
    return { columns: rows.describe(), rowCount: rows.count, milliseconds, diagram };
  }

  async cells(rows: Span, columns: Span): Promise<Cells> {
    return this.rows.cells(rows, columns);
  }

  writeResult(format: FormatName): Promise<Blob> {
    return this.rows.write(format);
  }

  async writePlan(job: Job, format: PlanFormat, target: string | undefined): Promise<Blob> {
    const { graph, failure } = await openPlan(job);
    if (!graph) throw failure;
    return writePlanAs(graph, format, target);
  }

  async describe(table: Table): Promise<Column[]> {
    const source = { kind: "table", names: [table.name] } as const;
    const { fields } = await new DroppedStorage([table]).open(source, undefined, new AbortController().signal);
    return fields.map(({ name, type }) => ({ name, type: formatType(type) }));
  }

  findingOf(error: unknown): Finding {
    return findingOfError(error, this.locate);
  }
}
