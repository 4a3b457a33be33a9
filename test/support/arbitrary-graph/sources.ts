import type { ExtensionTable, FileFormat, FileItem, NamedTable, Source } from "../../../src/plan/source.ts";
import { maybeExtension } from "./annotations.ts";
import type { Random } from "./random.ts";
import { arbitraryNames, arbitraryPayload } from "./types.ts";

/** Two tables seldom have the same name, and then they may well differ in their columns. */
export function arbitraryTable(random: Random): NamedTable {
  const names = [...arbitraryNames(random, random.below(3) >> 1), `t${random.below(50)}`];
  return { kind: "table", names, extension: maybeExtension(random, 6) };
}

export function arbitraryObject(random: Random): NamedTable | ExtensionTable {
  return random.below(3) > 0 ? arbitraryTable(random) : { kind: "extension", detail: arbitraryPayload(random) };
}

export function arbitrarySource(random: Random): Source {
  const snapshot = random.pick([{}, { snapshotId: "7" }, { snapshotTimestamp: 1_700_000_000_000_000n }]);
  if (random.below(4) > 0) return arbitraryTable(random);
  return random.oneOf<Source>(
    () => arbitraryObject(random),
    () => ({
      kind: "files",
      items: random.several(1, 2, () => arbitraryFile(random)),
      extension: maybeExtension(random),
    }),
    () => ({ kind: "iceberg", metadataUri: "file:///lake/v1.metadata.json", ...snapshot }),
  );
}

function arbitraryFile(random: Random): FileItem {
  const count = () => BigInt(random.below(3));
  const text = { delimiter: "|", quote: "'", escape: "\\", skipLines: count(), maxLineSize: count() * 1000n };
  return {
    kind: random.pick(["path", "glob", "file", "folder"]),
    uri: `file:///data/part ${random.below(9)}`,
    format: random.pick<FileFormat>([
      { kind: random.pick(["parquet", "arrow"]) },
      { kind: random.pick(["orc", "dwrf"]) },
      { kind: "extension", detail: arbitraryPayload(random) },
      { kind: "text", ...text, nullValue: random.pick([undefined, "", "NA"]) },
    ]),
    partitionIndex: count(),
    start: count(),
    length: count(),
  };
}
