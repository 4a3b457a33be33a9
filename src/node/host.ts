import { availableParallelism } from "node:os";
import type { Host } from "../engine/host.ts";
import { createSpillFile } from "./spill-file.ts";

export const nodeHost: Host = {
  cores: availableParallelism(),
  async dispatch(job, workers, onReport) {
    const { dispatch } = await import("./worker-pool.ts");
    return dispatch(job, workers, onReport);
  },
  createSpillFile,
};
