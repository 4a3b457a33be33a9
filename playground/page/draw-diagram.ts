import type { Diagram, DiagramEdge, DiagramNode } from "../protocol.ts";
import { element, setPixels, span } from "./dom.ts";
import { duration, roughRows } from "./numbers.ts";

const SVG = "http://www.w3.org/2000/svg";

/** Each has a colour. */
const FAMILIES: Readonly<Record<string, RegExp>> = {
  source: /^(?:read|values|reference)$/,
  combine: /join$|^(?:cross|union|intersect|minus|except)/,
  reduce: /^(?:aggregate|window|expand)$/,
  order: /^(?:sort|top_n|fetch)$/,
};

export function totalMilliseconds({ nodes }: Diagram): number {
  return nodes.reduce((total, { measured }) => total + (measured?.milliseconds ?? 0), 0);
}

export function drawNode({ name, operator, summary, measured, box }: DiagramNode, total: number): HTMLButtonElement {
  const family = Object.keys(FAMILIES).find((key) => FAMILIES[key].test(operator)) ?? "";
  const title = element(
    "span",
    { className: "title" },
    span("operator", operator),
    name !== undefined && span("tag", name),
    measured && span("measured", `${roughRows(measured.rows)} · ${duration(measured.milliseconds)}`),
  );
  const lines = summary.map((line) => span("line", line));
  const node = element("button", { type: "button", className: `node ${family}`, tabIndex: -1 }, title, ...lines);
  node.dataset.brief = operator === "read" ? summary[0] : operator;
  setPixels(node, { left: box.x, top: box.y, width: box.width, height: box.height });
  node.style.setProperty("--share", String(measured && total > 0 ? measured.milliseconds / total : 0));
  return node;
}

/** The more rows pass along an edge, the thicker it is. */
export function drawEdges({ width, height, nodes, edges }: Diagram): SVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.ariaHidden = "true";
  for (const edge of edges) {
    const path = svg.appendChild(document.createElementNS(SVG, "path"));
    path.setAttribute("d", curveOf(edge, nodes));
    path.style.setProperty("--magnitude", String(Math.log10(1 + (nodes[edge.from].measured?.rows ?? 0))));
    path.classList.toggle("subquery", edge.isSubquery);
  }
  return svg;
}

/** Down from the reader, along the lanes that the layout keeps free, to the top of the input. */
function curveOf({ from, to, points }: DiagramEdge, nodes: readonly DiagramNode[]): string {
  const [upper, lower] = [nodes[to].box, nodes[from].box];
  const end = { x: lower.x + lower.width / 2, y: lower.y };
  let lane = upper.x + upper.width / 2;
  let path = `M${lane},${upper.y + upper.height}`;
  // The layout has a point in each gap between ranks, and one in each rank that the edge passes.
  for (const [i, { y }] of points.slice(1, -1).entries()) {
    if (i % 2 === 1) continue;
    const x = i + 3 === points.length ? end.x : points[i + 2].x;
    const bend = Math.min(8, Math.abs(x - lane) / 2);
    const side = Math.sign(x - lane) * bend;
    path += `V${y - bend}q0,${bend} ${side},${bend}H${x - side}q${side},0 ${side},${bend}`;
    lane = x;
  }
  return `${path}V${end.y}`;
}
