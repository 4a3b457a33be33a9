import type { TableSource } from "../../columns/table-source.ts";
import { usageError } from "../../errors.ts";
import { findName, suggestName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { type Environment, locate, type Place } from "../locations.ts";
import { MemoryFileSystem } from "../memory-file-system.ts";
import { discover, type Search } from "./discover.ts";
import { checkOptions, type DatasetOptions } from "./options.ts";
import { statedFields } from "./schema.ts";
import { openFiles } from "./source.ts";

/** A path, pattern or URL, or a file's content. */
export type DatasetInput = string | URL | Uint8Array | ArrayBuffer | Blob;

export async function openDataset(
  inputs: readonly DatasetInput[],
  environment: Environment,
  declared: readonly Field[] | undefined,
  search: Search,
): Promise<TableSource> {
  checkOptions(search.options);
  if (inputs.length === 0) throw usageError("a dataset needs at least one file");
  const places = await Promise.all(inputs.map((input, i) => placeOf(input, i, environment)));
  const files = await Promise.all(places.map((place) => discover(place, search)));
  return openFiles(files.flat(), search.options, declared, search.signal);
}

/** Refuses a type for a column that is not there. Not for options that several tables share. */
export function checkStated(options: DatasetOptions, fields: readonly Field[]): void {
  const names = fields.map((field) => field.name);
  const stray = statedFields(options).find(({ name }) => findName(names, name) < 0);
  if (!stray) return;
  const reason = `a type is given for ${JSON.stringify(stray.name)}, but the data has no such column`;
  throw usageError(reason, { hint: suggestName(stray.name, names) });
}

async function placeOf(input: DatasetInput, index: number, environment: Environment): Promise<Place> {
  if (typeof input === "string" || input instanceof URL) return locate(String(input), environment);
  const content = input instanceof Blob || ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  const path = "name" in input ? String(input.name) : `<bytes ${index + 1}>`;
  return { fileSystem: new MemoryFileSystem([[path, content]]), path };
}
