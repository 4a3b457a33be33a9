// Reads some columns of a batch's body as Arrow arrays.
import {
  type ArrowData,
  type ArrowDictionary,
  type ArrowType,
  childFields,
  TypeId,
} from "../../columns/arrow/layout.ts";
import { bytesOf, viewOf } from "../../columns/fixed-width.ts";
import { limitError, unsupported } from "../../errors.ts";
import { ByteCursor } from "../byte-cursor.ts";
import { type Decompress, loadCodec } from "../codecs/codecs.ts";
import { damaged } from "../damage.ts";
import type { RandomAccess } from "../file-system.ts";
import { type BatchLayout, Version } from "./message.ts";

/** Buffers that lie this close are fetched in one read. */
const MERGED_GAP = 512;
/** An array of nulls takes no bytes, so only this bounds how many items a small file can make us build. */
const MOST_UNBACKED_ITEMS = 2 ** 24;

export interface Body {
  readonly layout: BatchLayout;
  readonly bodyStart: number;
  readonly bodySize: number;
}

type BufferRole = "nullBitmap" | "values" | "valueOffsets" | "valueSizes";

/** An array whose buffers are still positions in the layout's list. */
interface Slots {
  readonly type: ArrowType;
  readonly node: readonly number[];
  readonly roles: readonly BufferRole[];
  readonly firstBuffer: number;
  readonly bufferCount: number;
  readonly children: readonly Slots[];
}

export type DictionaryLoader = (type: ArrowType) => Promise<ArrowDictionary | undefined>;

/** The arrays at the positions `columns` of `types`, which are those of all the batch's columns. */
export async function readBody(
  file: RandomAccess,
  body: Body,
  types: readonly ArrowType[],
  columns: readonly number[],
  loadDictionary: DictionaryLoader,
): Promise<ArrowData[]> {
  if (columns.length === 0) return [];
  const all = assignSlots(types, body.layout);
  const wanted = columns.map((i) => all[i]);
  const buffers = await readBuffers(file, body, wanted.flatMap(bufferPositions));
  const mostItems = Math.max(
    MOST_UNBACKED_ITEMS,
    8 * [...buffers.values()].reduce((size, bytes) => size + bytes.length, 0),
  );
  const build = async ({
    type,
    node: [length, nullCount],
    roles,
    firstBuffer,
    bufferCount,
    children,
  }: Slots): Promise<ArrowData> => {
    if (children.some(({ node }) => node[0] > Math.max(mostItems, length)))
      throw limitError("a list has over 2^24 items that take no bytes");
    const own = Array.from({ length: bufferCount }, (_, i) => buffers.get(firstBuffer + i) as Uint8Array);
    if (nullCount > 0 && roles[0] === "nullBitmap" && own[0].length === 0)
      throw damaged("an array has nulls but no bitmap");
    return {
      ...Object.fromEntries(roles.map((role, i) => [role, own[i]])),
      ...{ type, length, nullCount, offset: 0, variadicBuffers: own.slice(roles.length) },
      children: await Promise.all(children.map(build)),
      dictionary: type.typeId === TypeId.Dictionary ? await loadDictionary(type) : undefined,
    };
  };
  return Promise.all(wanted.map(build));
}

function assignSlots(types: readonly ArrowType[], { nodes, buffers, variadicCounts, version }: BatchLayout): Slots[] {
  const next = { node: 0, buffer: 0, views: 0 };
  const assign = (type: ArrowType): Slots => {
    const node = nodes[next.node++];
    const roles = rolesOf(type, version);
    const isViews = type.typeId === TypeId.BinaryView || type.typeId === TypeId.Utf8View;
    const bufferCount = roles.length + (isViews ? variadicCounts[next.views++] : 0);
    const firstBuffer = next.buffer;
    next.buffer += bufferCount;
    if (!(node?.[0] >= 0 && bufferCount >= roles.length && next.buffer <= buffers.length)) throw mismatch();
    return {
      type,
      node,
      roles,
      firstBuffer,
      bufferCount,
      children: childFields(type).map((child) => assign(child.type)),
    };
  };
  const slots = types.map(assign);
  if (next.node !== nodes.length || next.buffer !== buffers.length) throw mismatch();
  return slots;
}

function mismatch(): Error {
  return damaged("a batch does not have the arrays that the schema says");
}

function rolesOf({ typeId, mode }: ArrowType, version: number): BufferRole[] {
  switch (typeId) {
    case TypeId.Null:
    case TypeId.RunEndEncoded:
      return [];
    case TypeId.Struct:
    case TypeId.FixedSizeList:
      return ["nullBitmap"];
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.Map:
      return ["nullBitmap", "valueOffsets"];
    case TypeId.ListView:
    case TypeId.LargeListView:
      return ["nullBitmap", "valueOffsets", "valueSizes"];
    case TypeId.Utf8:
    case TypeId.Binary:
    case TypeId.LargeUtf8:
    case TypeId.LargeBinary:
      return ["nullBitmap", "valueOffsets", "values"];
    case TypeId.Union: {
      const roles: BufferRole[] = mode === 0 ? ["values"] : ["values", "valueOffsets"];
      return version < Version.V5 ? ["nullBitmap", ...roles] : roles;
    }
    default:
      if (typeId === 0 || typeId > TypeId.LargeListView) throw unsupported(`Arrow type number ${typeId}`);
      return ["nullBitmap", "values"];
  }
}

function bufferPositions({ firstBuffer, bufferCount, children }: Slots): number[] {
  return [...Array.from({ length: bufferCount }, (_, i) => firstBuffer + i), ...children.flatMap(bufferPositions)];
}

async function readBuffers(
  file: RandomAccess,
  body: Body,
  positions: readonly number[],
): Promise<Map<number, Uint8Array>> {
  const { buffers, codec } = body.layout;
  const decompress = codec && (await loadCodec(codec));
  const found = new Map<number, Uint8Array>(positions.map((position) => [position, new Uint8Array(0)]));
  const filled = [...found.keys()].filter((position) => buffers[position][1] !== 0);
  const reads = mergeReads(body, filled).map(async ({ start, end, members }) => {
    const bytes = bytesOf(await file.read(body.bodyStart + start, body.bodyStart + end));
    for (const position of members) {
      const [offset, size] = buffers[position];
      const stored = bytes.subarray(offset - start, offset - start + size);
      found.set(position, decompress ? inflate(stored, decompress) : stored);
    }
  });
  await Promise.all(reads);
  return found;
}

interface Read {
  readonly start: number;
  end: number;
  readonly members: number[];
}

function mergeReads({ layout: { buffers }, bodySize }: Body, positions: readonly number[]): Read[] {
  const reads: Read[] = [];
  for (const position of positions.toSorted((a, b) => buffers[a][0] - buffers[b][0])) {
    const [start, size] = buffers[position];
    if (start < 0 || size < 0 || start + size > bodySize) throw damaged("a buffer lies outside its batch");
    if (reads.length === 0 || start > reads[reads.length - 1].end + MERGED_GAP)
      reads.push({ start, end: start, members: [] });
    const last = reads[reads.length - 1];
    last.end = Math.max(last.end, start + size);
    last.members.push(position);
  }
  return reads;
}

/** A compressed buffer starts with its full size, or with -1 if it was left as it is. */
function inflate(stored: Uint8Array, decompress: Decompress): Uint8Array {
  const cursor = new ByteCursor(stored, "a compressed buffer");
  const size = Number(viewOf(cursor.take(8)).getBigInt64(0, true));
  return size === -1 ? cursor.rest() : decompress(cursor.rest(), size);
}
