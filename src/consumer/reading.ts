import { type Catalog, standardCatalog } from "../catalog/catalog.ts";
import type { SchemaLookup } from "../plan/graph.ts";
import { MAX_COPIED_NODES, MAX_DEPTH, MAX_NODES, MAX_SUBQUERIES, tooDeep, tooManyNodes } from "../plan/limits.ts";
import type { ReadOptions } from "../plan/read-options.ts";
import type { Source } from "../plan/source.ts";
import { Anchors, type Header } from "./anchors.ts";
import type { Detached } from "./detached.ts";
import { identifyProducer, type Producer } from "./dialects/producer.ts";
import { Findings } from "./findings.ts";
import type { Guesses } from "./guesses.ts";
import { asFault, Fault, type FaultCode } from "./problems.ts";
import { Trees } from "./trees.ts";
import { Widths } from "./widths.ts";

export interface ReadingOptions extends ReadOptions {
  readonly schemaOf?: SchemaLookup;
  /** Also look for faults that do not stand in the way of reading. */
  readonly thorough?: boolean;
}

/** The state of one pass over a plan. */
export class Reading {
  readonly options: ReadingOptions;
  readonly catalog: Catalog;
  readonly findings: Findings;
  readonly producer: Producer;
  readonly anchors: Anchors;
  readonly guesses: Guesses;
  /** What the next reading should assume. It is `guesses` itself if none is needed. */
  revised: Guesses;
  readonly trees: Trees;
  readonly widths: Widths = new Widths(this);
  readonly untypedSources: Source[] = [];
  /** Set if a table has no schema, in the plan or from the data. The plan can then be checked, but not used. */
  unknownColumns: Fault | undefined;
  detached: Detached = { detachedExpressions: [], detachedRels: [], prefix: "" };
  depth = 0;
  deepest = 0;
  nodes = 0;
  private copiedNodes = 0;
  private copying = 0;
  private subqueries = 0;
  private readonly used = new Set<object>();
  private readonly expanding = new Set<object>();

  constructor(header: Header, options: ReadingOptions, guesses: Guesses) {
    this.options = options;
    this.catalog = options.catalog ?? standardCatalog;
    this.findings = new Findings(options.strict ?? false);
    this.producer = identifyProducer(header);
    this.anchors = new Anchors(this.catalog, this.findings);
    this.guesses = guesses;
    this.revised = guesses;
    this.trees = new Trees(header.relations ?? [], this);
  }

  revise(change: Partial<Guesses>): void {
    this.revised = { ...this.revised, ...change };
  }

  /** Reads one node of the plan. If it is at fault, that is reported and `standIn` takes its place. */
  node<T>(path: string, read: () => T, standIn: () => T): T {
    this.count(1, path);
    this.reach(++this.depth, path);
    try {
      return read();
    } catch (error) {
      this.findings.report(asFault(error, "type_mismatch", path));
      return standIn();
    } finally {
      this.depth--;
    }
  }

  fault(code: FaultCode, reason: string, path: string | undefined, hint: string): void {
    this.findings.report(new Fault(code, reason, path, hint));
  }

  /** Reads what an anchor or ordinal stands for, which must not contain itself. */
  expand<T>(shared: object, path: string, read: () => T): T {
    if (this.expanding.has(shared)) {
      throw new Fault("circular_reference", "this refers to something that contains it", path, "Break the cycle.");
    }
    const copies = this.isFirstUse(shared) ? 0 : 1;
    this.expanding.add(shared);
    this.copying += copies;
    try {
      return read();
    } finally {
      this.expanding.delete(shared);
      this.copying -= copies;
    }
  }

  isFirstUse(shared: object): boolean {
    return this.used.size < this.used.add(shared).size;
  }

  count(nodes: number, path: string): void {
    this.nodes += nodes;
    if (this.copying > 0) this.copiedNodes += nodes;
    if (this.nodes > MAX_NODES) throw tooManyNodes(path);
    if (this.copiedNodes <= MAX_COPIED_NODES) return;
    const reason = `what the plan shares by anchor or ordinal expands to more than ${MAX_COPIED_NODES} parts`;
    throw new Fault("limit", reason, path, "Compute what is used many times once, in a projection.");
  }

  reach(depth: number, path: string): void {
    if (depth > MAX_DEPTH) throw tooDeep(abridge(path));
    if (depth > this.deepest) this.deepest = depth;
  }

  countSubquery(path: string): void {
    if (++this.subqueries <= MAX_SUBQUERIES) return;
    throw new Fault(
      "limit",
      `the plan has more than ${MAX_SUBQUERIES} subqueries`,
      path,
      "Split it into several plans.",
    );
  }
}

const SHOWN_PATH_LENGTH = 160;

function abridge(path: string): string {
  return path.length > SHOWN_PATH_LENGTH ? `${path.slice(0, path.lastIndexOf(".", SHOWN_PATH_LENGTH))}.(...)` : path;
}
