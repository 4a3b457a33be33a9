import { setImmediate } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { readBinary, readJson } from "../../src/consumer/read.ts";
import type { Graph } from "../../src/plan/graph.ts";
import { writeBinary, writeJson } from "../../src/producer/write.ts";
import { readYaml } from "../../src/text/read.ts";
import { writeYaml } from "../../src/text/write.ts";
import { arbitraryGraph } from "../support/arbitrary-graph/index.ts";
import { Random } from "../support/arbitrary-graph/random.ts";
import { shapeOf } from "../support/arbitrary-graph/shape.ts";
import { writeIfExpressible } from "./messages.ts";
import { withSparseAnchors } from "./sparse-anchors.ts";

const GRAPHS = Array.from({ length: 250 }, (_, seed) => arbitraryGraph(seed));
const STRICT = { strict: true };

async function forEachGraph(check: (graph: Graph, label: string, seed: number) => void) {
  for (const [seed, graph] of GRAPHS.entries()) {
    check(graph, `seed ${seed}`, seed);
    await setImmediate();
  }
}

describe("a generated graph", () => {
  test("comes back from binary, under any anchors, and is written to the same bytes", () =>
    forEachGraph((graph, label, seed) => {
      const bytes = writeBinary(graph);
      const read = readBinary(withSparseAnchors(bytes, new Random(seed)), STRICT).graph();
      expect(shapeOf(read), label).toEqual(shapeOf(graph));
      expect(Buffer.compare(writeBinary(read), bytes), label).toBe(0);
    }));

  test("comes back from JSON", () =>
    forEachGraph((graph, label) => {
      expect(shapeOf(readJson(writeJson(graph), STRICT).graph()), label).toEqual(shapeOf(graph));
    }));

  test("comes back from binary by way of YAML", () =>
    forEachGraph((graph, label, seed) => {
      const read = readBinary(withSparseAnchors(writeBinary(graph), new Random(seed))).graph();
      expect(shapeOf(readYaml(writeYaml(read)).graph()), label).toEqual(shapeOf(graph));
    }));

  test.each(["0.20", "0.41", "0.53", "0.87", "datafusion"])(
    "is refused for %s, or reaches a fixed point",
    async (target) => {
      let written = 0;
      await forEachGraph((graph, label) => {
        const bytes = writeIfExpressible(graph, target);
        if (!bytes) return;
        written++;
        for (const read of [readBinary(bytes, STRICT), readJson(writeJson(graph, { target }), STRICT)]) {
          expect(Buffer.compare(writeBinary(read.graph(), { target }), bytes), label).toBe(0);
        }
      });
      expect(written).toBeGreaterThan(10);
    },
  );
});
