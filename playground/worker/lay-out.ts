import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import type { ExplainedOperator } from "../../src/text/explain/explain.ts";
import type { Diagram, DiagramEdge, DiagramNode } from "../protocol.ts";
import type { Locate } from "./positions.ts";

/** Layout takes more than linear time, and nobody reads a diagram of more. */
const MOST_NODES = 1500;
const MOST_LINES = 4;

// In pixels, as styles/diagram.css has them.
const NODE_WIDTH = 264;
const FRAME_HEIGHT = 36;
const LINE_HEIGHT = 16;

type Link = Omit<DiagramEdge, "points">;

/** Places each result above its inputs. Undefined if there are no operators, or too many. */
export function layOut(trees: readonly ExplainedOperator[], locate: Locate): Diagram | undefined {
  const { operators, links, root } = flatten(trees);
  if (operators.length === 0 || operators.length > MOST_NODES) return undefined;

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: 20, ranksep: 22, edgesep: 12, marginx: 16, marginy: 16 });
  for (const [i, operator] of operators.entries()) {
    const height = FRAME_HEIGHT + summaryOf(operator).length * LINE_HEIGHT;
    graph.setNode(String(i), { width: NODE_WIDTH, height });
  }
  for (const { from, to } of links) graph.setEdge(String(to), String(from), {});
  // The first order is depth first, which keeps a join's left input on the left. A better one might not.
  layout(graph, { disableOptimalOrderHeuristic: true });

  const nodes = operators.map(({ inputs, subqueries, uses, ...operator }, i): DiagramNode => {
    const { x = 0, y = 0, width, height } = graph.node(String(i));
    const box = { x: x - width / 2, y: y - height / 2, width, height };
    return { ...operator, box, summary: summaryOf(operator), position: locate(operator.path) };
  });
  const edges = links.map((link) => ({ ...link, points: graph.edge(String(link.to), String(link.from)).points ?? [] }));
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, nodes, edges, root };
}

function flatten(trees: readonly ExplainedOperator[]): { operators: ExplainedOperator[]; links: Link[]; root: number } {
  const operators: ExplainedOperator[] = [];
  const links: Link[] = [];
  const shared = new Map<string | undefined, number>();
  const add = (operator: ExplainedOperator): number => {
    const to = operators.push(operator) - 1;
    for (const input of operator.inputs) links.push({ from: add(input), to, isSubquery: false });
    for (const subquery of operator.subqueries) links.push({ from: add(subquery), to, isSubquery: true });
    const used = operator.uses === undefined ? undefined : shared.get(operator.uses);
    if (used !== undefined) links.push({ from: used, to, isSubquery: false });
    return to;
  };
  let root = 0;
  for (const tree of trees) {
    root = add(tree);
    shared.set(tree.name, root);
  }
  return { operators, links, root };
}

function summaryOf({ details, columns }: Pick<ExplainedOperator, "details" | "columns">): readonly string[] {
  if (details.length === 0) return [columns.map(({ name }) => name).join(", ") || "no columns"];
  if (details.length <= MOST_LINES) return details;
  return [...details.slice(0, MOST_LINES - 1), `… ${details.length - MOST_LINES + 1} more`];
}
