import type { Diagram } from "../protocol.ts";

/** The node that a key leads to: up to the reader, down to the first input, or sideways to the nearest. */
export function neighbour({ nodes, edges, root }: Diagram, from: number, key: string): number | undefined {
  if (key === "Home") return root;
  if (key === "ArrowUp") return edges.find((edge) => edge.from === from)?.to ?? from;
  if (key === "ArrowDown") return edges.find((edge) => edge.to === from)?.from ?? from;
  if (key !== "ArrowLeft" && key !== "ArrowRight") return undefined;
  const here = nodes[from].box;
  const distances = nodes.map(({ box }) => {
    const across = (box.x - here.x) * (key === "ArrowLeft" ? -1 : 1);
    const down = Math.abs(box.y + box.height / 2 - here.y - here.height / 2);
    // Any node in the same rank is nearer than one in another, so that every node can be reached.
    return across < 1 ? Number.POSITIVE_INFINITY : across + down * 1e6;
  });
  const least = Math.min(...distances);
  return Number.isFinite(least) ? distances.indexOf(least) : from;
}
