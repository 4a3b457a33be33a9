import type { Finding, Inspection } from "../protocol.ts";

export function isRunnable(inspection: Inspection): boolean {
  return inspection.missing.length === 0 && !firstError(inspection);
}

export function wasStopped(inspection: Inspection): boolean {
  return firstError(inspection)?.code === "aborted";
}

export function whyNoRows(inspection: Inspection): [title: string, text: string] {
  if (wasStopped(inspection)) return ["Stopped", "Press Run to start again."];
  const error = firstError(inspection);
  if (error) return ["Failed", error.position ? `Line ${error.position.line}: ${error.message}` : error.message];
  const names = new Intl.ListFormat("en").format(inspection.missing);
  return ["Waiting for data", `The plan reads ${names}. Drop a file for each, or rename a table under Data.`];
}

function firstError({ findings }: Inspection): Finding | undefined {
  return findings.find(({ severity }) => severity === "error");
}
