import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "../node/file-error.ts";

export interface FoundFile {
  readonly path: string;
  /** Whether the user gave this very path, rather than a folder above it. */
  readonly isNamed: boolean;
}

/** The files at these paths, and those that match below the folders among them. Hidden folders are left out. */
export async function findFiles(paths: readonly string[], pattern: RegExp): Promise<FoundFile[]> {
  const found = new Map<string, boolean>();
  for (const path of paths) {
    try {
      const isFolder = path !== "-" && (await stat(path)).isDirectory();
      for (const file of isFolder ? await filesBelow(path, pattern) : [path])
        found.set(file, found.get(file) || !isFolder);
    } catch (error) {
      throw fileError(error, "read", path);
    }
  }
  return [...found].map(([path, isNamed]) => ({ path, isNamed }));
}

async function filesBelow(folder: string, pattern: RegExp): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) files.push(...(await filesBelow(path, pattern)));
    else if (pattern.test(entry.name)) files.push(path);
  }
  return files.sort();
}
