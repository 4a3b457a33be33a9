import { Arena, type Lifetime } from "../../../columns/arena.ts";
import { unreadableType } from "../../../columns/arrow/from-arrow.ts";
import { namingColumn } from "../../../columns/in-column.ts";
import type { PortableMorsel } from "../../../columns/table-source.ts";
import type { Batch, Vector } from "../../../columns/vector.ts";
import { damaged, inFile } from "../../damage.ts";
import type { RandomAccess } from "../../file-system.ts";
import { type Leaf, leavesOf, type Node } from "../tree.ts";
import { assemble } from "./assemble.ts";
import { type Entries, LeafReader } from "./leaf-reader.ts";
import type { Chunk } from "./pages.ts";

/** A batch ends where a page does, which spares a copy, unless that would leave it shorter than this. */
const SHORTEST_BATCH = 1024;

interface ColumnPlan {
  readonly name: string;
  readonly node: Node;
  /** One for each of the node's leaves. */
  readonly chunks: readonly Chunk[];
}

/** All that is needed to read some columns of a row group, without the footer. */
export interface RowGroupPlan extends PortableMorsel {
  readonly kind: "parquet";
  readonly rowCount: number;
  readonly batchSize: number;
  readonly columns: readonly ColumnPlan[];
}

export async function* readRowGroup(
  file: RandomAccess,
  plan: RowGroupPlan,
  lifetime: Lifetime = "lasting",
  signal?: AbortSignal,
): AsyncGenerator<Batch> {
  try {
    const pages = Arena.borrow(lifetime);
    const columns = plan.columns.map((column) => new ColumnReader(file, column, pages));
    for (let left = plan.rowCount; left > 0; ) {
      signal?.throwIfAborted();
      const inPages = await Promise.all(columns.map((column) => column.rowsInPage()));
      const length = Math.min(left, plan.batchSize, ...inPages.filter((rows) => rows >= SHORTEST_BATCH));
      left -= length;
      const values = Arena.borrow(lifetime);
      yield { length, columns: await Promise.all(columns.map((column) => column.read(length, left === 0, values))) };
      values.giveBack();
    }
    pages.giveBack();
  } catch (error) {
    throw inFile(file.path, error);
  }
}

class ColumnReader {
  private readonly plan: ColumnPlan;
  private readonly leaves: readonly LeafReader[];

  constructor(file: RandomAccess, plan: ColumnPlan, pages: Arena) {
    this.plan = plan;
    this.leaves = leavesOf(plan.node).map((leaf, i) => {
      if (leaf.type.kind === "user_defined") throw namingColumn(plan.name, unreadableType(leaf.type));
      return new LeafReader(file, leaf, plan.chunks[i], pages);
    });
  }

  /** The rows left in the current page. For a nested column that is not known. */
  async rowsInPage(): Promise<number> {
    if (this.plan.node.kind !== "leaf") return Number.POSITIVE_INFINITY;
    const [reader] = this.leaves;
    try {
      if (reader.buffered === 0) await reader.advance();
      return reader.buffered;
    } catch (error) {
      throw namingColumn(this.plan.name, error);
    }
  }

  async read(rows: number, isLast: boolean, arena: Arena): Promise<Vector> {
    try {
      const entries = await Promise.all(this.leaves.map((reader) => reader.read(rows, arena)));
      if (isLast && !this.leaves.every((reader) => reader.finished))
        throw damaged("a chunk has more rows than its row group");
      const first = this.leaves[0].leaf.index;
      return assemble(this.plan.node, (leaf: Leaf): Entries => entries[leaf.index - first], rows);
    } catch (error) {
      throw namingColumn(this.plan.name, error);
    }
  }
}
