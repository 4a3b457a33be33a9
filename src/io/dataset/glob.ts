import picomatch from "picomatch/posix.js";
import { limitError } from "../../errors.ts";
import type { FileInfo, FileSystem } from "../file-system.ts";
import { baseName, byPath, relativePath } from "../paths.ts";
import { isJournal } from "./journal.ts";

/** Matching backtracks, so its time grows steeply with the number of stars. */
const MOST_STARS_IN_A_NAME = 4;
const MOST_STARS = 8;

/** The files below `folder` that a POSIX pattern matches, or that lie in a folder which it matches; and any journal. */
export async function listMatches(
  fileSystem: FileSystem,
  folder: string,
  pattern: string,
  signal: AbortSignal,
): Promise<FileInfo[]> {
  checkStars(pattern);
  const matches = matcher([pattern, `${pattern}/**`]);
  const files = await candidates(fileSystem, folder, pattern, signal);
  return files.filter(({ path }) => isJournal(path) || matches(relativePath(folder, path)));
}

/** Enters only the folders that can match, so that `*.csv` does not walk a whole disk. */
async function candidates(
  fileSystem: FileSystem,
  folder: string,
  pattern: string,
  signal: AbortSignal,
): Promise<FileInfo[]> {
  const [first] = pattern.split("/");
  if (!fileSystem.children || first === "**") return fileSystem.list(folder, signal);
  const matches = matcher([first]);
  const files = (await fileSystem.children(folder)).map(async (entry) => {
    if (entry.kind === "file") return [entry];
    return matches(baseName(entry.path)) ? fileSystem.list(entry.path, signal) : [];
  });
  return (await Promise.all(files)).flat().sort(byPath);
}

function matcher(patterns: readonly string[]): (path: string) => boolean {
  const literal = patterns.map((pattern) => pattern.replace(/[()|+{}"]/g, "\\$&"));
  return picomatch(literal, { dot: true, posix: true, nonegate: true, noextglob: true, nobrace: true });
}

function checkStars(pattern: string): void {
  const stars = (text: string): number => text.match(/\*+/g)?.length ?? 0;
  if (stars(pattern) <= MOST_STARS && pattern.split("/").every((name) => stars(name) <= MOST_STARS_IN_A_NAME)) return;
  throw limitError(`the pattern ${pattern} has too many stars`, {
    hint: `Use at most ${MOST_STARS}, and ${MOST_STARS_IN_A_NAME} in one name.`,
  });
}
