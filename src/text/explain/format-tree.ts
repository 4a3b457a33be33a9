import { type ExplainedOperator, formatMeasurement } from "./explain.ts";

export interface DrawingOptions {
  /** Whether to list each operator's columns and their types. */
  readonly schemas: boolean;
}

/** Draws operator trees as text, each result above its inputs. */
export function formatTrees(trees: readonly ExplainedOperator[], options: DrawingOptions): string {
  return trees.map((tree) => draw(tree, "", "", options).join("")).join("\n");
}

function draw(node: ExplainedOperator, lead: string, indent: string, options: DrawingOptions): string[] {
  const children = [...node.subqueries, ...node.inputs];
  const [first, ...rest] = node.details;
  const measured = node.measured ? `  [${formatMeasurement(node.measured)}]` : "";
  const heading = `${node.name ? `${node.name} = ` : ""}${node.operator}${first ? ` ${first}` : ""}${measured}`;
  const notes = options.schemas ? [...rest, `→ ${formatSchema(node)}`] : rest;
  const lines = [lead + heading, ...notes.map((note) => `${indent}${children.length > 0 ? "│" : " "}   ${note}`)];
  return lines
    .map((line) => `${line.replace(/[\r\n]/g, (end) => JSON.stringify(end).slice(1, -1))}\n`)
    .concat(
      children.flatMap((child, i) => {
        const [branch, below] = i < children.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "];
        return draw(child, indent + branch, indent + below, options);
      }),
    );
}

export function formatSchema({ columns }: ExplainedOperator): string {
  return columns.map(({ name, type }) => `${name}: ${type}`).join(", ") || "no columns";
}
