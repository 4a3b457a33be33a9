import type { Storage } from "../../engine/storage.ts";
import { SubstraitError } from "../../errors.ts";
import { isHidden } from "../../io/dataset/discover.ts";
import { openFiles } from "../../io/dataset/source.ts";
import { parseFileName } from "../../io/formats.ts";
import { confineTo, type Guard } from "../../io/locations.ts";
import { relativePath, withoutSecrets } from "../../io/paths.ts";
import { FileStorage } from "../../io/storage/file-storage.ts";
import { filesOfItem } from "../../io/storage/plan-files.ts";
import { disk, nodeEnvironment } from "../../node/environment.ts";

/** A runner works in the data folder. */
const FOLDER = ".";

/** The tables of the data folder. A plan may name their files itself, but no other that happens to lie there. */
export function offeredTables(allowWrite: boolean): Storage {
  const tables = new FileStorage(nodeEnvironment, { folder: FOLDER, allowWrite });
  const guard = tableFilesOnly();
  return {
    writer: tables.writer,
    async open(source, declared, signal) {
      if (source.kind !== "files" || source.items.length === 0) return tables.open(source, declared, signal);
      const files = [];
      for (const item of source.items)
        files.push(await filesOfItem(item, nodeEnvironment, { options: {}, guard, signal }));
      return openFiles(files.flat(), {}, declared, signal);
    },
  };
}

function tableFilesOnly(): Guard {
  const confine = confineTo([FOLDER], nodeEnvironment);
  return async (location) => {
    const isInside = await confine(location).then(
      () => true,
      () => false,
    );
    if (isInside && (await mayBeOfTable(disk.pathOf(location)))) return;
    throw new SubstraitError("denied", `the plan may not open ${withoutSecrets(location)}`, {
      hint: "Read one of the server's tables by its name.",
    });
  };
}

async function mayBeOfTable(path: string): Promise<boolean> {
  // Even a path that climbs back in would tell which folders exist outside.
  if (path.split("/").includes("..")) return false;
  const [root, real] = await Promise.all([disk.realPath(FOLDER), disk.realPath(path)]);
  if (real === root) return true;
  if (relativePath(root, real).split("/").some(isHidden)) return false;
  return parseFileName(real) !== undefined || relativePath(root, real).includes("/") || !(await isFile(path));
}

async function isFile(path: string): Promise<boolean> {
  return (await disk.fileSystem.stat(path))?.kind === "file";
}
