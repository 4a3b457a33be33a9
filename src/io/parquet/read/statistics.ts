import type { ColumnStatistics } from "../../../plan/statistics.ts";
import { compareValues } from "../../../types/compare-values.ts";
import type { Value } from "../../../types/value.ts";
import type { RandomAccess } from "../../file-system.ts";
import { type ChunkMetadata, Encoding, type FileMetadata, type RowGroup } from "../metadata.ts";
import type { Node } from "../tree.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { chunkOf, PageStream } from "./pages.ts";

const HEADER_BYTES = 64;
/** Writers stop adding to a dictionary at about 1 MiB, and then its size tells nothing. */
const FULL_DICTIONARY_BYTES = 1_000_000;

export async function columnStatistics(
  file: RandomAccess,
  node: Node,
  groups: readonly RowGroup[],
  footer: FileMetadata,
): Promise<ColumnStatistics> {
  if (node.kind !== "leaf" || groups.length === 0) return {};
  const chunks = groups.map((group) => group.chunks[node.index]);
  const statistics = chunks.map((chunk) => chunk.metadata?.statistics);
  const filled = statistics.filter((known, i) => known?.nullCount !== groups[i].rowCount);
  const bounds = filled.map((known) => boundsOf(node, known, footer));
  const nullCount =
    node.definition === 0 ? 0 : statistics.reduce((sum, known) => sum + (known?.nullCount ?? Number.NaN), 0);
  const [{ metadata, encryption }] = chunks;
  const sample = metadata && !encryption ? await distinctInChunk(file, metadata) : undefined;
  const rowCount = groups.reduce((sum, group) => sum + group.rowCount, 0);
  return {
    min: extreme(
      bounds.map(({ min }) => min),
      -1,
    ),
    max: extreme(
      bounds.map(({ max }) => max),
      1,
    ),
    nullCount: Number.isNaN(nullCount) ? undefined : nullCount,
    distinctCount: sample ? extrapolate(sample, groups[0].rowCount, rowCount, isAscending(bounds)) : undefined,
  };
}

function extreme(values: readonly (Value | undefined)[], direction: number): Value | undefined {
  if (values.length === 0 || values.includes(undefined)) return undefined;
  return (values as Value[]).reduce((best, value) => (direction * compareValues(value, best) > 0 ? value : best));
}

function isAscending(bounds: readonly Bounds[]): boolean {
  return bounds.slice(1).every(({ min, max }, i) => {
    const before = bounds[i].max;
    if (min === undefined || max === undefined || before === undefined) return false;
    return compareValues(before, min) <= 0 && compareValues(before, max) < 0;
  });
}

async function distinctInChunk(file: RandomAccess, metadata: ChunkMetadata): Promise<number | undefined> {
  const { statistics, encodings = [] } = metadata;
  if (statistics?.distinctCount) return statistics.distinctCount;
  if (!encodings.includes(Encoding.RleDictionary) && !encodings.includes(Encoding.PlainDictionary)) return undefined;
  const { start } = chunkOf(metadata);
  const header = await new PageStream(file, { start, end: start + HEADER_BYTES }).header();
  return header.uncompressedSize < FULL_DICTIONARY_BYTES ? header.dictionary?.valueCount : undefined;
}

/** The distinct values among all rows, from those among the first `sampled`. */
function extrapolate(distinct: number, sampled: number, rowCount: number, ascending: boolean): number {
  if (ascending) return Math.round((distinct * rowCount) / sampled);
  // Drawing n times from d equally likely values is expected to meet d(1 - e^(-n/d)) of them. Solve that for d.
  const met = (domain: number, draws: number): number => domain * -Math.expm1(-draws / domain);
  let low = distinct;
  let high = 1000 * rowCount;
  for (let step = 0; step < 40; step++) {
    const middle = Math.sqrt(low * high);
    if (met(middle, sampled) < distinct) low = middle;
    else high = middle;
  }
  return Math.round(met(low, rowCount));
}
