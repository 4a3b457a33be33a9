import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rm, symlink } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../../.cache/", import.meta.url));

/**
 * The folder in .cache/ that `fill` makes for these contents, made on first use. Each caller fills a folder of its
 * own and then publishes it with a link, which is atomic: nobody sees half an installation, and no lock can go stale.
 */
export async function cachedFolder(kind: string, contents: readonly string[], fill: (folder: string) => Promise<void>) {
  const key = createHash("sha256").update(contents.toSorted().join("\n")).digest("hex").slice(0, 12);
  const link = join(CACHE, `${kind}-${key}`);
  if (existsSync(link)) return link;
  await mkdir(CACHE, { recursive: true });
  const folder = await mkdtemp(`${link}.`);
  try {
    await fill(folder);
    await symlink(basename(folder), link, "dir");
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    if (!existsSync(link)) throw error;
  }
  return link;
}
