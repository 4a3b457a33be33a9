import { join } from "node:path";
import { tableFromArrays } from "apache-arrow";
import { expect, test, vi } from "vitest";
import { execute, readPlan, writeDataset } from "../../src/node/index.ts";
import { scratchFolder } from "../support/scratch.ts";

test.each(["parquet", "arrow", "csv"])(
  "an abort at any point in reading a %s file has the code aborted",
  async (format) => {
    const data = scratchFolder();
    await writeDataset(join(data, `t.${format}`), tableFromArrays({ n: Int32Array.of(2, 1) }));
    const plan = readPlan("{format: 1, plan: [read: t, sort: n]}");
    for (let point = 1; ; point++) {
      const controller = new AbortController();
      const { signal } = controller;
      let checks = 0;
      vi.spyOn(signal, "throwIfAborted").mockImplementation(() => {
        if (++checks === point) controller.abort("stop");
        if (signal.aborted) throw signal.reason;
      });
      const outcome = await execute(plan, { data, signal })
        .toTable()
        .catch((error) => error);
      if (!signal.aborted) return expect(point).toBeGreaterThan(2);
      expect(outcome).toMatchObject({ code: "aborted", cause: "stop" });
    }
  },
);
