import type { Format } from "../format.ts";
import { ipcEncoder } from "./encoder.ts";
import { type BatchPlan, openIpc, readBatch } from "./source.ts";

// Each opens both forms of Arrow IPC. They differ in what they write.

export const arrowStream: Format = {
  open: openIpc,
  readMorsel: (file, morsel) => readBatch(file, morsel as BatchPlan),
  encoder: (schema) => ipcEncoder(schema, "stream"),
};

export const arrowFile: Format = { ...arrowStream, encoder: (schema) => ipcEncoder(schema, "file") };
