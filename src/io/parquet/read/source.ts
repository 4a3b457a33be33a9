import type { Morsel, ScanRequest, TableSource } from "../../../columns/table-source.ts";
import { unsupported } from "../../../errors.ts";
import type { TableStatistics } from "../../../plan/statistics.ts";
import { damaged, naming } from "../../damage.ts";
import type { RandomAccess } from "../../file-system.ts";
import type { ByteRange, OpenOptions } from "../../format.ts";
import type { FileMetadata, RowGroup } from "../metadata.ts";
import { columnsOf, type Leaf, leavesOf, type StoredColumn } from "../tree.ts";
import { withArrowHints } from "./arrow-hints.ts";
import { encrypted, readFooter } from "./footer.ts";
import { type Chunk, chunkOf } from "./pages.ts";
import { mayMeet } from "./prune.ts";
import { type RowGroupPlan, readRowGroup } from "./row-group.ts";
import { columnStatistics } from "./statistics.ts";

const DEFAULT_BATCH_SIZE = 32_768;

export function openParquet(file: RandomAccess, options: OpenOptions = {}): Promise<TableSource> {
  return naming(file, async () => sourceOf(file, await readFooter(file), options));
}

function sourceOf(file: RandomAccess, footer: FileMetadata, options: OpenOptions): TableSource {
  const { range, batchSize = DEFAULT_BATCH_SIZE } = options;
  const stored = columnsOf(footer.schema);
  checkRowGroups(
    footer,
    stored.flatMap(({ node }) => leavesOf(node)),
  );
  const groups = footer.rowGroups.filter((group) => group.rowCount > 0 && (!range || belongsTo(range, group)));

  async function statistics(columns: readonly number[]): Promise<TableStatistics> {
    const each = columns.map((i) => naming(file, () => columnStatistics(file, stored[i].node, groups, footer)));
    return { rowCount: groups.reduce((sum, group) => sum + group.rowCount, 0), columns: await Promise.all(each) };
  }

  async function* scan({ columns, constraints, signal }: ScanRequest): AsyncGenerator<Morsel> {
    const wanted = columns.map((i) => stored[i]);
    for (const group of groups) {
      const plan = await naming(file, async () => {
        const needed = constraints.every((constraint) =>
          mayMeet(constraint, stored[constraint.column].node, group, footer),
        );
        return needed ? planOf(group, wanted, batchSize) : undefined;
      });
      if (plan)
        yield {
          rowCount: plan.rowCount,
          read: (lifetime) => readRowGroup(file, plan, lifetime, signal),
          portable: () => plan,
        };
    }
  }

  return {
    ...withArrowHints(
      stored.map(({ field }) => field),
      footer,
    ),
    statistics,
    scan,
  };
}

/** A count of rows may be answered from the footer alone, so its figures must agree with each other. */
function checkRowGroups({ rowGroups, rowCount: total }: FileMetadata, leaves: readonly Leaf[]): void {
  for (const { chunks, rowCount } of rowGroups) {
    if (chunks.length !== leaves.length) throw damaged("a row group does not have the schema's columns");
    const agrees = ({ index, repetition, physical }: Leaf): boolean => {
      const { metadata } = chunks[index];
      if (!metadata) return true;
      return (
        metadata.physical === physical &&
        (repetition > 0 ? metadata.valueCount >= rowCount : metadata.valueCount === rowCount)
      );
    };
    if (rowCount < 0 || !leaves.every(agrees))
      throw damaged(`a row group of ${rowCount} rows is at odds with its columns`);
  }
  // Some writers leave the total at 0.
  if (total !== 0 && total !== rowGroups.reduce((sum, group) => sum + group.rowCount, 0))
    throw damaged(`the row groups do not add up to the ${total} rows that the footer claims`);
}

/** As in Spark and parquet-mr, a row group belongs to the range that holds its middle. */
function belongsTo(range: ByteRange, { chunks }: RowGroup): boolean {
  const known = chunks.flatMap(({ metadata }) => (metadata ? [chunkOf(metadata)] : []));
  const middle = (known[0]?.start ?? 0) + Math.floor(known.reduce((size, { start, end }) => size + end - start, 0) / 2);
  return middle >= range.start && middle < range.end;
}

function planOf(group: RowGroup, wanted: readonly StoredColumn[], batchSize: number): RowGroupPlan {
  const columns = wanted.map(({ field: { name }, node }) => ({
    name,
    node,
    chunks: leavesOf(node).map((leaf): Chunk => {
      const { metadata, encryption, filePath } = group.chunks[leaf.index];
      if (encryption) throw encrypted(`column, ${JSON.stringify(name)}`);
      if (filePath) throw unsupported("a Parquet file whose data lies in other files", { hint: "Read those files." });
      if (!metadata) throw damaged(`column ${JSON.stringify(name)} has no metadata`);
      return chunkOf(metadata);
    }),
  }));
  return { kind: "parquet", rowCount: group.rowCount, batchSize, columns };
}
