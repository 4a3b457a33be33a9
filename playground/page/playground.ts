import type { Finding, Inspection, Job, PlanFormat, Position, ResultSummary } from "../protocol.ts";
import { DiagramPane } from "./diagram-pane.ts";
import { byId } from "./dom.ts";
import { offerDownloads } from "./downloads.ts";
import { exampleAt, exampleOptions } from "./examples.ts";
import { takeInFiles } from "./intake.ts";
import { Layout } from "./layout.ts";
import { isRunnable, wasStopped, whyNoRows } from "./outcome.ts";
import { PlanPane } from "./plan-pane.ts";
import { showProblems } from "./problem-list.ts";
import { ResultPane } from "./result-pane.ts";
import { type Arrivals, stemOf } from "./sort-files.ts";
import { TableList } from "./table-list.ts";
import { findingOf, WorkerClient } from "./worker-client.ts";

const TYPING_PAUSE_MILLISECONDS = 350;
/** While a query takes longer, the diagram shows it as written. */
const PATIENCE_MILLISECONDS = 1000;
const TOO_LARGE = "The plan has too many operators to draw.";

/** Ties the panes together. Any change to the plan or the data runs the plan again. */
export class Playground {
  private readonly runner = new WorkerClient();
  /** For the work that neither waits for a query nor ends with it. */
  private readonly clerk = new WorkerClient();
  private readonly examples = byId<HTMLSelectElement>("examples");
  private readonly plan = new PlanPane(
    () => this.runSoon(),
    () => this.run(),
  );
  private readonly data = new TableList(this.clerk, () => this.run());
  private readonly result = new ResultPane(this.runner);
  private readonly diagram = new DiagramPane({
    reveal: (position) => this.plan.editor.reveal(position),
    goTo: (position) => this.goTo(position),
  });
  private readonly layout = new Layout((pane) => pane === "diagram" && this.diagram.reframe());
  /** The job under way. One that finds another here has been overtaken, and shows nothing. */
  private current: Job | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Of the last files to arrive. */
  private remarks: readonly Finding[] = [];

  constructor() {
    this.examples.append(...exampleOptions());
    this.examples.onchange = () => this.openExample(this.examples.value);
    byId("run").onclick = () => this.run();
    byId("stop").onclick = () => this.runner.stop();
    takeInFiles({
      receive: (arrivals) => this.receive(arrivals),
      isEditorReplaced: () => this.plan.editor.isAllSelected,
    });
    offerDownloads({
      stem: () => stemOf(this.plan.name),
      writePlan: (format, target) => this.writePlan(format, target),
      writeResult: (format) => this.runner.call("writeResult", format),
    });
  }

  openExample(path: string): void {
    const { plan, tables } = exampleAt(path);
    this.examples.value = path;
    this.remarks = [];
    this.plan.open(plan);
    this.data.useExamples(tables);
    void this.run();
  }

  private receive({ plans: [plan, ...others], tables }: Arrivals): void {
    if (plan) {
      this.examples.value = "";
      this.plan.open(plan);
    }
    // The user's plan must not run on a mix of their tables and an example's.
    if (tables.length > 0 && this.examples.value === "") this.data.useExamples([]);
    const hint = "One plan is open at a time, and a data file needs an extension such as .csv.";
    this.remarks = others.map(({ name }) => ({
      severity: "warning",
      code: "not_opened",
      message: `${name} was not opened`,
      hint,
    }));
    this.data.add(tables);
    void this.run();
  }

  private get job(): Job {
    return { plan: this.plan.source, tables: this.data.tables };
  }

  /** What is under way is for the text as it was, so it ends at once. */
  private runSoon(): void {
    this.begin(undefined);
    this.timer = setTimeout(() => this.run(), TYPING_PAUSE_MILLISECONDS);
  }

  private begin(job: Job | undefined): void {
    if (this.current) this.runner.stop();
    this.setCurrent(job);
  }

  private async run(): Promise<void> {
    const { job } = this;
    this.begin(job);
    this.result.showRunning();
    this.diagram.showRunning();
    byId<HTMLFieldSetElement>("result-downloads").disabled = true;
    let inspection: Inspection = { findings: [], missing: [] };
    try {
      inspection = await this.runner.call("inspect", job);
      if (job !== this.current) return;
      this.showInspection(inspection);
      const result = isRunnable(inspection) ? await this.runner.call("run") : undefined;
      if (job === this.current) this.finish(inspection, result);
    } catch (error) {
      if (job !== this.current) return;
      const failed = { ...inspection, findings: [findingOf(error), ...inspection.findings] };
      if (!wasStopped(failed)) this.report(failed.findings);
      this.finish(failed, undefined);
    }
  }

  private showInspection({ shown, missing, findings, diagram }: Inspection): void {
    if (shown) this.plan.show(shown);
    this.data.showMissing(missing);
    this.report(findings);
    this.timer = setTimeout(() => this.diagram.show({ written: diagram }, TOO_LARGE), PATIENCE_MILLISECONDS);
  }

  private finish(inspection: Inspection, result: ResultSummary | undefined): void {
    this.setCurrent(undefined);
    byId<HTMLFieldSetElement>("result-downloads").disabled = !result;
    const [title, text] = result ? ["", TOO_LARGE] : whyNoRows(inspection);
    this.diagram.show({ written: inspection.diagram, run: result?.diagram }, text);
    if (result) this.result.showRows(result);
    else this.result.showNotice(title, text);
  }

  private setCurrent(job: Job | undefined): void {
    const stop = byId<HTMLButtonElement>("stop");
    if (!job && document.activeElement === stop) byId("run").focus();
    clearTimeout(this.timer);
    this.current = job;
    stop.disabled = !job;
    document.body.classList.toggle("running", job !== undefined);
  }

  private report(findings: readonly Finding[]): void {
    this.plan.editor.mark(findings);
    showProblems([...findings, ...this.remarks], (position) => this.goTo(position));
  }

  private goTo(position: Position): void {
    this.layout.show("plan");
    this.plan.editor.reveal(position);
    this.plan.editor.focus();
  }

  private async writePlan(format: PlanFormat, target: string | undefined): Promise<Blob> {
    const text = format === "yaml" ? this.plan.yaml : undefined;
    return text === undefined ? this.clerk.call("writePlan", this.job, format, target) : new Blob([text]);
  }
}
