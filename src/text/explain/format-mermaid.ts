import { type ExplainedOperator, formatMeasurement } from "./explain.ts";
import { type DrawingOptions, formatSchema } from "./format-tree.ts";

/** Draws operator trees as one Mermaid flowchart, with rows flowing down. */
export function formatMermaid(trees: readonly ExplainedOperator[], { schemas }: DrawingOptions): string {
  const nodes: string[] = [];
  const edges: string[] = [];
  const shared = new Map<string | undefined, string>();

  const draw = (node: ExplainedOperator): string => {
    const id = `n${nodes.length}`;
    const lines = [...node.details, ...(schemas ? [`→ ${formatSchema(node)}`] : [])];
    if (node.measured) lines.push(formatMeasurement(node.measured));
    nodes.push(`${id}["${[`<b>${node.operator}</b>`, ...lines.map(escapeLabel)].join("<br>")}"]`);
    for (const input of node.inputs) edges.push(`${draw(input)} --> ${id}`);
    for (const subquery of node.subqueries) edges.push(`${draw(subquery)} -. ${subquery.name} .-> ${id}`);
    if (node.uses) edges.push(`${shared.get(node.uses)} --> ${id}`);
    return id;
  };

  for (const tree of trees) shared.set(tree.name, draw(tree));
  return `${["flowchart TD", ...nodes, ...edges].join("\n  ")}\n`;
}

/** Anything that Mermaid or HTML could take for syntax becomes an entity code, so that a plan's text stays text. */
function escapeLabel(text: string): string {
  return text.replace(/[^\p{L}\p{N} _.,'()=+/?→-]/gu, (character) => `#${character.codePointAt(0)};`);
}
