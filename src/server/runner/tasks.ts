import { readPlan } from "../../api/read-plan.ts";
import { resultSchema } from "../../api/result-schema.ts";
import { runDocument, typedGraph } from "../../api/run.ts";
import { runnableTree, treeToRun } from "../../api/runnable.ts";
import type { Batch } from "../../columns/vector.ts";
import { OpenTables } from "../../engine/open-tables.ts";
import type { Storage } from "../../engine/storage.ts";
import { dataError, SubstraitError } from "../../errors.ts";
import type { TableSchema } from "../../io/format.ts";
import { nodeHost } from "../../node/host.ts";
import { documentOf } from "../../plan/plan.ts";
import type { Rel } from "../../plan/rel.ts";
import { visitAllRels } from "../../plan/traverse-rel.ts";
import { sameType } from "../../types/format-type.ts";
import { asNullable, type Field } from "../../types/type.ts";
import { encodeSchema, resultMessages } from "../messages.ts";
import { offeredTables } from "./offered-tables.ts";
import { parameterRows, parametersOf } from "./parameters.ts";
import type { Description, Output, RunnerSettings, Statement, Task } from "./protocol.ts";

interface Context {
  readonly storage: Storage;
  readonly memoryLimit: number;
  readonly signal: AbortSignal;
}

export async function* perform(task: Task, settings: RunnerSettings, signal: AbortSignal): AsyncGenerator<Output> {
  const context = { storage: offeredTables(settings.allowWrite), memoryLimit: settings.memoryLimit, signal };
  switch (task.kind) {
    case "prepare":
    case "check":
      return yield await describe(task.statement, task.kind === "check", context);
    case "query":
      return yield* resultMessages(task.result, run(task.statement, task.result, context));
    case "update":
      // Finding a bad row of parameters only when its turn comes would leave the rows before it written.
      await describe(task.statement, true, context);
      for await (const _ of run(task.statement, undefined, context));
      return;
    case "schemas":
      for (const name of task.tables) yield encodeSchema(await tableSchema(name, context));
  }
}

/** Finds what can be found wrong with a plan short of optimising it, so that clients hear of it before they fetch. */
async function describe(statement: Statement, isBound: boolean, { storage, signal }: Context): Promise<Description> {
  const tables = new OpenTables(storage, signal);
  const graph = await typedGraph(documentOf(readPlan(statement.plan)), tables);
  const tree = treeToRun(graph);
  const rels: Rel[] = [];
  visitAllRels(tree.rel, (rel) => rels.push(rel));
  const write = rels.find(({ kind }) => kind === "write" || kind === "update" || kind === "ddl");
  if (write && !storage.writer) {
    throw new SubstraitError("denied", "the plan would change a table, and this server is read-only", {
      path: write.path,
    });
  }
  for (const rel of rels) if (rel.kind === "read") await tables.bind(rel);

  const wanted = parametersOf(tree.rel);
  if (isBound)
    for await (const parameters of parameterRows(statement.parameters, wanted, signal))
      runnableTree(graph, { parameters });
  const result = await resultSchema(tree, tree.rel, tables);
  return { result, schema: encodeSchema(result), parameterSchema: encodeSchema({ fields: wanted }), writes: !!write };
}

/** The results for all rows of parameters, one after another. */
async function* run(statement: Statement, promised: TableSchema | undefined, context: Context): AsyncGenerator<Batch> {
  const { storage, signal } = context;
  const document = documentOf(readPlan(statement.plan));
  const wanted = statement.parameters
    ? parametersOf(treeToRun(await typedGraph(document, new OpenTables(storage, signal))).rel)
    : [];
  for await (const parameters of parameterRows(statement.parameters, wanted, signal)) {
    const { fields, batches } = await runDocument(document, { ...context, parameters, host: nodeHost, threads: 1 });
    if (promised && !sameColumns(fields, promised.fields))
      throw dataError("the columns of a table changed after the ticket was issued", { hint: "Send the plan again." });
    yield* batches;
  }
}

function sameColumns(a: readonly Field[], b: readonly Field[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ name, type }, i) => name === b[i].name && sameType(asNullable(type), asNullable(b[i].type)))
  );
}

/** A table that cannot be read is listed without columns, so that it does not hide the others. */
async function tableSchema(name: string, { storage, signal }: Context): Promise<TableSchema> {
  try {
    return await storage.open({ kind: "table", names: [name] }, undefined, signal);
  } catch (error) {
    if (error instanceof SubstraitError && error.code !== "internal") return { fields: [] };
    throw error;
  }
}
