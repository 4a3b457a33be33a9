import type { Batch } from "../columns/vector.ts";
import { evaluateConstant } from "../engine/evaluate-constant.ts";
import type { RelationRunner } from "../engine/execution.ts";
import { DEFAULT_SETTINGS, type Settings } from "../engine/expr/scope.ts";
import type { Host } from "../engine/host.ts";
import { Memory } from "../engine/memory.ts";
import { OpenTables } from "../engine/open-tables.ts";
import { failureUnder, Pacer } from "../engine/pacer.ts";
import { type OperatorProfile, Profiler } from "../engine/profile.ts";
import { runRel } from "../engine/run.ts";
import type { Storage } from "../engine/storage.ts";
import { usageError } from "../errors.ts";
import { preloadFunctions } from "../functions/preload.ts";
import type { UserFunctions } from "../functions/registry.ts";
import { lower } from "../optimizer/lower.ts";
import { optimize } from "../optimizer/optimize.ts";
import type { Document, Graph } from "../plan/graph.ts";
import type { Rel } from "../plan/rel.ts";
import type { Field } from "../types/type.ts";
import { type Metadata, resultSchema } from "./result-schema.ts";
import { type Parameters, runnableTree } from "./runnable.ts";

export interface RunOptions {
  readonly storage: Storage;
  readonly signal?: AbortSignal;
  /** By default, the host's cores. */
  readonly threads?: number;
  /** In bytes. */
  readonly memoryLimit?: number;
  readonly parameters?: Parameters;
  /** The IANA name that `current_timezone` gives and `current_date` goes by. By default UTC. */
  readonly timeZone?: string;
  readonly functions?: UserFunctions;
  readonly relations?: Readonly<Record<string, RelationRunner>>;
  readonly host?: Host;
  /** Whether to count each relation's rows and time, which takes one thread. */
  readonly profile?: boolean;
  /** These three never change the rows. Tests vary them to show that. */
  readonly optimize?: boolean;
  readonly generateCode?: boolean;
  readonly batchSize?: number;
}

/** A plan that is ready to run. Nothing is read until `batches` is pulled, which can be done once. */
export interface Run {
  readonly fields: readonly Field[];
  readonly metadata?: Metadata;
  /** What the engine runs. */
  readonly rel: Rel;
  readonly batches: AsyncIterable<Batch>;
  /** Fills as the batches are pulled. */
  readonly profile?: ReadonlyMap<Rel, OperatorProfile>;
}

/** Binds a plan's last root to its tables and optimises it. */
export async function runDocument(document: Document, options: RunOptions): Promise<Run> {
  const { signal = new AbortController().signal } = options;
  try {
    return await prepare(document, options, signal);
  } catch (error) {
    throw failureUnder(signal, error);
  }
}

async function prepare(document: Document, options: RunOptions, signal: AbortSignal): Promise<Run> {
  const { host, functions, relations } = options;
  const { generateCode = DEFAULT_SETTINGS.generateCode, batchSize = DEFAULT_SETTINGS.batchSize } = options;
  const settings: Settings = { generateCode, batchSize, functions };
  const threads = host ? (positive("threads", options.threads) ?? host.cores) : 1;
  const memory = new Memory(positive("memoryLimit", options.memoryLimit), host);
  const pacer = new Pacer(signal);
  await pacer.pause();

  const tables = new OpenTables(options.storage, signal);
  const tree = runnableTree(await typedGraph(document, tables), options);
  await preloadFunctions(tree.rel);
  const lowered = lower(tree.rel);
  const rel =
    options.optimize === false
      ? lowered
      : await optimize(lowered, {
          evaluate: (expr) => evaluateConstant(expr, settings),
          statistics: (read) => tables.statistics(read),
        });
  const profiler = options.profile ? new Profiler(rel) : undefined;
  return {
    ...(await resultSchema(tree, rel, tables)),
    rel,
    batches: runRel(rel, { tables, settings, threads, memory, pacer, host, relations }, profiler),
    profile: profiler?.profiles,
  };
}

/** The graph, with the types that the plan leaves out taken from the data. */
export async function typedGraph(document: Document, tables: OpenTables): Promise<Graph> {
  for (const source of document.untypedSources) await tables.openUntyped(source);
  return document.graph((source) => tables.untyped(source)?.fields);
}

function positive(name: string, value: number | undefined): number | undefined {
  if (value === undefined || (Number.isInteger(value) && value > 0)) return value;
  throw usageError(`${name} must be a whole number above 0, not ${value}`);
}
