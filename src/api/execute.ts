import type { Host } from "../engine/host.ts";
import type { Extension } from "../functions/user/extension.ts";
import { documentOf, type Plan } from "../plan/plan.ts";
import { type ExtensionRelation, relationRunner } from "./extension-relations.ts";
import { type FileAccess, libraryStorage } from "./files.ts";
import { GivenTables, type TableInput } from "./given-tables.ts";
import { type ParameterValue, parametersFrom } from "./parameters.ts";
import { type QueryResult, queryResult } from "./result.ts";
import { type Run, runDocument } from "./run.ts";

export interface ExecuteOptions extends FileAccess {
  /** By name. A plan's name matches exactly, or else in another case if that is unambiguous. */
  readonly tables?: Readonly<Record<string, TableInput>>;
  /** The values of the plan's dynamic parameters, by anchor. */
  readonly parameters?: Readonly<Record<number, ParameterValue>>;
  /** Ends the query with an "aborted" error. */
  readonly signal?: AbortSignal;
  /** The most threads to use, this one included. By default the number of cores; in a browser always one. */
  readonly threads?: number;
  /** The bytes that sorts, aggregates and joins may hold together. Past that they spill to disk, or fail. */
  readonly memoryLimit?: number;
  /** The IANA time zone of `current_timezone` and `current_date`. By default UTC. */
  readonly timeZone?: string;
  /** Functions of the caller's own. */
  readonly extensions?: readonly Extension[];
  /** Extension relations, by the type URL of their `detail`. */
  readonly relations?: Readonly<Record<string, ExtensionRelation>>;
}

let host: Host | undefined;

/** @internal A platform's entry point gives the engine its threads and disk. */
export function installHost(platform: Host): void {
  host = platform;
}

/** Runs a plan's last root. Every failure, a bad option too, is raised when the result is read. */
export function execute(plan: Plan, options: ExecuteOptions = {}): QueryResult {
  const tables = new GivenTables(options.tables ?? {});
  return queryResult(
    () => start(plan, tables, options),
    () => tables.close(),
  );
}

async function start(plan: Plan, tables: GivenTables, options: ExecuteOptions): Promise<Run> {
  const { signal, threads, memoryLimit, timeZone, extensions = [] } = options;
  const relations = Object.entries(options.relations ?? {}).map(([url, relation]) => [
    url,
    relationRunner(url, relation),
  ]);
  const registered =
    extensions.length > 0 ? (await import("../functions/user/register.ts")).registerExtensions(extensions) : undefined;
  const run = await runDocument(documentOf(plan), {
    storage: await libraryStorage(tables.providers, options),
    parameters: parametersFrom(options.parameters),
    relations: Object.fromEntries(relations),
    functions: registered?.functions,
    signal,
    threads,
    memoryLimit,
    timeZone,
    host,
  });
  tables.prepareFor(run.rel);
  return run;
}
