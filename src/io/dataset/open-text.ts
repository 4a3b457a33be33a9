import { decodeText } from "../../columns/bytes.ts";
import { readCsv } from "../csv/read.ts";
import type { RandomAccess } from "../file-system.ts";
import type { TextFormatName } from "../formats.ts";
import { readJson } from "../json/read.ts";
import { TextFile } from "../text/text-file.ts";
import type { TextRequest, TextTable } from "../text/text-table.ts";
import { type DatasetOptions, DEFAULT_READ_AHEAD } from "./options.ts";

export async function openText(
  file: RandomAccess,
  stated: TextFormatName | undefined,
  request: TextRequest & { readonly options: DatasetOptions },
): Promise<TextTable> {
  const { encoding, readAhead = DEFAULT_READ_AHEAD } = request.options;
  const text = new TextFile(file, encoding, readAhead);
  try {
    const format = stated ?? ((await looksLikeJson(text)) ? "json" : "csv");
    if (format === "json" || format === "jsonl") return await readJson(text, request);
    return await readCsv(text, request, format === "tsv" ? "\t" : ",");
  } catch (error) {
    throw await text.explain(error);
  }
}

async function looksLikeJson(text: TextFile): Promise<boolean> {
  for await (const chunk of text.text()) {
    return /^\s*(?:\[\s*)?(?:\{\s*["}]|\])/.test(decodeText(chunk, 0, Math.min(chunk.length, 1024)));
  }
  return false;
}
