import { evaluateConstant } from "../../src/engine/evaluate-constant.ts";
import { lower } from "../../src/optimizer/lower.ts";
import { optimize } from "../../src/optimizer/optimize.ts";
import type { Read, Rel } from "../../src/plan/rel.ts";
import type { ColumnStatistics } from "../../src/plan/statistics.ts";
import { type ExplainedOperator, explain } from "../../src/text/explain/explain.ts";
import { formatTrees } from "../../src/text/explain/format-tree.ts";
import { readYaml } from "../../src/text/read.ts";

const TABLES = `
tables:
  sales: {id: i32, buyer: i32?, item: i32?, amount: "decimal?<10,2>", units: i32?, day: date, note: string?}
  buyers: {buyer_id: i32, land: i32?, name: string?, score: fp64?}
  items: {item_id: i32, color: string?, size: i32?}
  lands: {land_id: i32, title: string?}
`;

const ROWS: Record<string, number> = { sales: 1_000_000, buyers: 10_000, items: 1000, lands: 20 };
const KEYS: Record<string, string> = { id: "sales", buyer: "buyers", item: "items", land: "lands" };

async function statistics({ source, columns }: Read) {
  const ofKey = (name: string): ColumnStatistics => {
    const table = KEYS[name.replace(/_id$/, "")];
    return table ? { min: 1, max: ROWS[table] } : {};
  };
  return {
    rowCount: source.kind === "table" ? ROWS[source.names[0]] : 0,
    columns: columns.map(({ name }) => ofKey(name)),
  };
}

/** `steps` are those of a YAML plan over the tables above. `more` may add keys to the file. */
function written(steps: string, more = ""): Rel {
  return readYaml(`format: 1${TABLES}${more}\nplan:${steps}`, {}).graph().trees.at(-1)!.rel;
}

function optimizedRel(rel: Rel): Promise<Rel> {
  return optimize(lower(rel), { evaluate: evaluateConstant, statistics });
}

export function lowered(steps: string): string {
  return printed(lower(written(steps)));
}

export async function optimized(steps: string, more?: string): Promise<string> {
  return printed(await optimizedRel(written(steps, more)));
}

/** Without the projects that only choose columns, and with the columns that each read takes. */
function printed(rel: Rel): string {
  const tidy = (node: ExplainedOperator): ExplainedOperator => {
    if (node.operator === "project" && node.details.length === 0) return { ...tidy(node.inputs[0]), name: node.name };
    const read = node.operator === "read" && [
      `${node.details[0]} (${node.columns.map(({ name }) => name).join(", ")})`,
    ];
    return { ...node, details: read || node.details, inputs: node.inputs.map(tidy) };
  };
  return `\n${formatTrees(explain([{ rel }]).map(tidy), { schemas: false })}`;
}
