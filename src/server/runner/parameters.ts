// Flight SQL sends parameters as Arrow rows, with a column for each.
import type { Parameters } from "../../api/runnable.ts";
import type { TableSource } from "../../columns/table-source.ts";
import { valueReader } from "../../columns/values.ts";
import { SubstraitError } from "../../errors.ts";
import { losslessCastKernel } from "../../functions/cast/cast.ts";
import { arrowStream } from "../../io/ipc/index.ts";
import { MemoryFileSystem } from "../../io/memory-file-system.ts";
import type { Rel } from "../../plan/rel.ts";
import { visitExpr } from "../../plan/traverse-expr.ts";
import { exprsOf, visitAllRels } from "../../plan/traverse-rel.ts";
import { formatType } from "../../types/format-type.ts";
import type { Field, Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";

export interface ParameterField extends Field {
  readonly anchor: number;
}

/** In the order of their anchors, and named as in YAML. */
export function parametersOf(root: Rel): ParameterField[] {
  const found = new Map<number, ParameterField>();
  visitAllRels(root, (rel) => {
    for (const expr of exprsOf(rel)) {
      visitExpr(expr, (node) => {
        if (node.kind === "parameter")
          found.set(node.anchor, { anchor: node.anchor, name: `$${node.anchor}`, type: node.type });
      });
    }
  });
  return [...found.values()].sort((a, b) => a.anchor - b.anchor);
}

/** The values for each run of the plan. Without any column, it runs once with none. */
export async function* parameterRows(
  stream: Uint8Array | undefined,
  wanted: readonly ParameterField[],
  signal: AbortSignal,
): AsyncGenerator<Parameters> {
  const table = stream && (await openStream(stream));
  if (!table?.fields.length) return yield new Map();
  const { fields } = table;
  const targets = matchColumns(fields, wanted);
  let isEmpty = true;
  for await (const morsel of table.scan({ columns: [...fields.keys()], constraints: [], signal })) {
    for await (const { length, columns } of morsel.read()) {
      const readers = columns.map((column, i) => valueReader(column, fields[i].type));
      for (let row = 0; row < length; row++) {
        isEmpty = false;
        yield new Map(targets.map(({ anchor, name }, i) => [anchor, converter(name, readers[i](row), fields[i].type)]));
      }
    }
  }
  if (isEmpty) throw new SubstraitError("usage", "the parameters have no row", { hint: "Bind at least one." });
}

function openStream(stream: Uint8Array): Promise<TableSource> {
  const path = "the parameters";
  return arrowStream.open(new MemoryFileSystem([[path, stream]]).open({ path, kind: "file", size: stream.length }));
}

/** By name if the columns all have the parameters' names, and otherwise by position. */
function matchColumns(columns: readonly Field[], wanted: readonly ParameterField[]): readonly ParameterField[] {
  const byName = new Map(wanted.map((parameter) => [parameter.name, parameter]));
  const named = new Set(columns.flatMap(({ name }) => byName.get(name) ?? []));
  if (named.size === columns.length) return [...named];
  const isNamed = columns.some(({ name }) => byName.has(name));
  if (!isNamed && columns.length === wanted.length) return wanted;
  const list = (fields: readonly Field[]): string => fields.map(({ name }) => name).join(", ");
  throw new SubstraitError("usage", `the plan has the parameters (${list(wanted)}), but (${list(columns)}) are bound`, {
    hint: "Bind one value for each, in that order or by those names.",
  });
}

/** A value is never rounded. */
function converter(name: string, value: Value, from: Type): (to: Type) => Value {
  return (to) => {
    try {
      return value === null ? null : losslessCastKernel(from, to).apply(value);
    } catch (cause) {
      if (!(cause instanceof SubstraitError)) throw cause;
      throw new SubstraitError("usage", `the value of ${name} is not a ${formatType(to)}`, {
        hint: `${cause.reason}.`,
      });
    }
  };
}
