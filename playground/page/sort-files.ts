import { parseFileName, sniffBinaryFormat } from "../../src/io/formats.ts";
import type { Table } from "../protocol.ts";

/** Enough to get past what a producer may write before its extensions and relations. */
const SNIFFED_BYTES = 2 ** 16;

export interface Arrivals {
  readonly plans: readonly File[];
  readonly tables: readonly Table[];
}

/** Tells plans from data, by name where that says enough and else by content. */
export async function sortFiles(files: readonly File[]): Promise<Arrivals> {
  const arePlans = await Promise.all(files.map(isPlan));
  return { plans: files.filter((_, i) => arePlans[i]), tables: files.filter((_, i) => !arePlans[i]).map(tableOfFile) };
}

export function tableOfFile(file: File): Table {
  return {
    name: parseFileName(file.name)?.stem ?? stemOf(file.name),
    path: file.name,
    files: new Map([[file.name, file]]),
  };
}

export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

async function isPlan(file: File): Promise<boolean> {
  const format = parseFileName(file.name)?.format;
  if (format === "json") {
    const head = await file.slice(0, SNIFFED_BYTES).text();
    return /^\s*\{/.test(head) && /"(?:relations|extension_?ur[in]s|plan)"\s*:\s*\[/i.test(head);
  }
  const read = async (start: number, end: number): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(start, end).arrayBuffer());
  return !format && !(await sniffBinaryFormat({ path: file.name, size: file.size, read }));
}
