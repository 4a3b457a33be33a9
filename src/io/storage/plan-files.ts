import { unsupported } from "../../errors.ts";
import type { DelimitedText, FileItem } from "../../plan/source.ts";
import { type DataFile, discover, type Search } from "../dataset/discover.ts";
import { checkOptions, type DatasetOptions } from "../dataset/options.ts";
import { type Environment, locate } from "../locations.ts";

/** The files of one item of a read's local files. */
export async function filesOfItem(item: FileItem, environment: Environment, search: Search): Promise<DataFile[]> {
  await search.guard?.(item.uri);
  const options = { ...search.options, ...formatOptions(item) };
  checkOptions(options, "invalid_plan");
  const files = await discover(await locate(item.uri, environment, search.guard), { ...search, options });
  if (item.start === 0n && item.length === 0n) return files;
  const start = Number(item.start);
  const range = { start, end: item.length === 0n ? Number.POSITIVE_INFINITY : start + Number(item.length) };
  return files.map((file) => ({ ...file, range }));
}

function formatOptions({ format }: FileItem): DatasetOptions {
  if (!format) return {};
  if (format.kind === "text") return textOptions(format);
  if (format.kind === "parquet" || format.kind === "arrow") return { format: format.kind };
  const name = format.kind === "extension" ? format.detail.typeUrl : format.kind.toUpperCase();
  throw unsupported(`files in the format ${name}`, { hint: "Convert them to Parquet, Arrow, CSV or JSON." });
}

/** The plan says all there is to say, so nothing is guessed: every line after the skipped ones is a row. */
function textOptions(format: DelimitedText): DatasetOptions {
  return {
    format: "csv",
    delimiter: format.delimiter || undefined,
    quote: format.quote || undefined,
    escape: format.escape || undefined,
    header: false,
    skipRows: Math.min(Number(format.skipLines), Number.MAX_SAFE_INTEGER),
    nullValues: format.nullValue === undefined ? [] : [format.nullValue],
    keepEmptyRows: true,
    trim: false,
  };
}
