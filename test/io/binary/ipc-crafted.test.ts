// Streams that lie about their sizes, or that we cannot honour.
import { expect, test } from "vitest";
import { type ArrowType, TypeId } from "../../../src/columns/arrow/layout.ts";
import { encodeText } from "../../../src/columns/bytes.ts";
import { bytesOf } from "../../../src/columns/fixed-width.ts";
import { concatChunks } from "../../../src/io/chunks.ts";
import { integer } from "../../../src/io/ipc/flatbuffer.ts";
import { arrowStream } from "../../../src/io/ipc/index.ts";
import { encodeMessage, HeaderKind } from "../../../src/io/ipc/message.ts";
import { schemaSlots } from "../../../src/io/ipc/schema.ts";
import { fileOf, rowsOf } from "../../support/files.ts";

const HUGE = 2 ** 31 - 1;
const INT32 = { typeId: TypeId.Int, bitWidth: 32, isSigned: true };
const field = (type: ArrowType) => ({ name: "x", type, nullable: true });

/** One column in one batch. The body is given as 32-bit words. */
function craft({
  type = INT32,
  length = 1,
  nodes = [[length, 0]],
  buffers = [
    [0, 0],
    [0, 4],
  ],
  body = [7, 0],
  zstd,
  bigEndian,
}: any = {}) {
  const [, ...schema] = schemaSlots({ fields: [field(type)] });
  const header = [integer(8, length), { records: nodes }, { records: buffers }, zstd && [integer(1, 1)]];
  const batch = encodeMessage(HeaderKind.Batch, header, 4 * body.length);
  batch.set(bytesOf(Int32Array.from(body)), batch.length - 4 * body.length);
  return concatChunks([encodeMessage(HeaderKind.Schema, [integer(2, bigEndian), ...schema], 0), batch]);
}

const read = (bytes: Uint8Array) => arrowStream.open(fileOf(bytes)).then(rowsOf);

test("a stream may end without its end mark", async () => expect(await read(craft())).toEqual([[7]]));

const nulls = { typeId: TypeId.List, children: [field({ typeId: TypeId.Null })] };

test.each([
  ["big-endian", craft({ bigEndian: true })],
  ["Feather version 1", encodeText("FEA1....")],
  ["a buffer is shorter than its rows need", craft({ length: HUGE })],
  ["at odds with its columns", craft({ length: HUGE, nodes: [[1, 0]] })],
  [
    "a buffer lies outside its batch",
    craft({
      buffers: [
        [0, 0],
        [0, HUGE],
      ],
    }),
  ],
  ["nulls but no bitmap", craft({ nodes: [[1, 1]] })],
  [
    `do not hold the ${HUGE}`,
    craft({
      zstd: true,
      buffers: [
        [0, 0],
        [0, 16],
      ],
      body: [HUGE, 0, 0, 0],
    }),
  ],
  [
    "offsets run backwards or past",
    craft({
      type: { typeId: TypeId.Utf8 },
      buffers: [
        [0, 0],
        [0, 8],
        [0, 8],
      ],
      body: [0, HUGE],
    }),
  ],
  [
    "items that take no bytes",
    craft({
      type: nulls,
      nodes: [
        [1, 0],
        [HUGE, HUGE],
      ],
      buffers: [
        [0, 0],
        [0, 8],
      ],
      body: [0, HUGE],
    }),
  ],
])("%s", async (message, bytes) => {
  await expect(read(bytes)).rejects.toMatchObject({ name: "SubstraitError", reason: expect.stringContaining(message) });
});
