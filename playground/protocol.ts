// What the page and its workers say to each other.
import type { FormatName } from "../src/io/formats.ts";
import type { ExplainedOperator } from "../src/text/explain/explain.ts";

export type TextForm = "yaml" | "json";

/** The editor's text, or a file that the editor shows in some form. A file is run as it came, dialect and all. */
export type PlanSource = { readonly text: string } | { readonly file: Blob; readonly shownAs: TextForm };

export interface Table {
  readonly name: string;
  /** Its file or folder. */
  readonly path: string;
  /** By path. */
  readonly files: ReadonlyMap<string, Blob>;
}

export interface Job {
  readonly plan: PlanSource;
  readonly tables: readonly Table[];
}

/** In the editor's text. Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Finding {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  /** In the protobuf message. */
  readonly path?: string;
  readonly position?: Position;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface DiagramNode extends Omit<ExplainedOperator, "inputs" | "subqueries" | "uses"> {
  readonly box: Point & { readonly width: number; readonly height: number };
  /** The details that fit in the box. */
  readonly summary: readonly string[];
  readonly position?: Position;
}

/** Rows flow `from` one node `to` another. Both are indices. */
export interface DiagramEdge {
  readonly from: number;
  readonly to: number;
  readonly isSubquery: boolean;
  readonly points: readonly Point[];
}

export interface Diagram {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly DiagramEdge[];
  /** The index of the node that gives the result. */
  readonly root: number;
}

/** What is known of a plan before it runs. */
export interface Inspection {
  /** For a file, what the editor is to show, and in which form that turned out to be. */
  readonly shown?: { readonly text: string; readonly form?: TextForm };
  readonly findings: readonly Finding[];
  /** The tables and files that the plan reads and the page does not have. */
  readonly missing: readonly string[];
  readonly diagram?: Diagram;
}

export interface Column {
  readonly name: string;
  readonly type: string;
}

export interface ResultColumn extends Column {
  readonly isNumeric: boolean;
  /** The longest text among some of its rows. */
  readonly characters: number;
}

export interface ResultSummary {
  readonly columns: readonly ResultColumn[];
  readonly rowCount: number;
  readonly milliseconds: number;
  readonly diagram?: Diagram;
}

/** From `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Cells = readonly (readonly (string | null)[])[];

export type PlanFormat = "yaml" | "json" | "binary" | "duckdb" | "spark" | "mermaid" | "tree";

export interface Service {
  inspect(job: Job): Promise<Inspection>;
  /** Runs the plan that was last inspected, and keeps its rows. */
  run(): Promise<ResultSummary>;
  cells(rows: Span, columns: Span): Promise<Cells>;
  writeResult(format: FormatName): Promise<Blob>;
  writePlan(job: Job, format: PlanFormat, target: string | undefined): Promise<Blob>;
  describe(table: Table): Promise<readonly Column[]>;
}

export interface Request {
  readonly id: number;
  readonly method: keyof Service;
  readonly args: readonly unknown[];
}

export type Reply = { readonly id: number } & ({ readonly value: unknown } | { readonly failure: Finding });
