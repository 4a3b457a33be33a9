import type { Scalar } from "./layout.ts";

export const VARINT = 0;
export const FIXED64 = 1;
export const DELIMITED = 2;
export const FIXED32 = 5;

const MAX_VARINT_BYTES = 10;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The bytes do not follow protobuf's encoding. */
export class EncodingError extends Error {}

/** Reads protobuf's primitives, never past `end`. */
export class ByteReader {
  position = 0;
  end: number;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
  }

  scalar(kind: Scalar | "enum"): unknown {
    switch (kind) {
      case "enum":
      case "int32":
        return this.uint32() | 0;
      case "uint32":
        return this.uint32();
      case "bool":
        return this.uint64() !== 0n;
      case "int64":
        return BigInt.asIntN(64, this.uint64());
      case "uint64":
        return this.uint64();
      case "float":
        return this.view.getFloat32(this.advance(4), true);
      case "double":
        return this.view.getFloat64(this.advance(8), true);
      case "bytes":
        return new Uint8Array(this.delimited());
      case "string":
        return this.text();
    }
  }

  /** The low 32 bits of a varint. */
  uint32(): number {
    let value = 0;
    for (let i = 0; i < MAX_VARINT_BYTES; i++) {
      const byte = this.bytes[this.advance(1)];
      if (i < 5) value |= (byte & 0x7f) << (7 * i);
      if (byte < 0x80) return value >>> 0;
    }
    throw new EncodingError("a number does not end");
  }

  uint64(): bigint {
    const start = this.position;
    this.uint32();
    let value = 0n;
    for (let i = this.position - 1; i >= start; i--) value = (value << 7n) | BigInt(this.bytes[i] & 0x7f);
    return BigInt.asUintN(64, value);
  }

  /** Reads the length of a delimited field, and gives the position at which it ends. */
  fieldEnd(): number {
    const end = this.uint32() + this.position;
    if (end > this.end) throw new EncodingError(`a field needs ${end - this.end} more bytes than there are`);
    return end;
  }

  skip(wireType: number): void {
    if (wireType === VARINT) this.uint32();
    else if (wireType === DELIMITED) this.position = this.fieldEnd();
    else if (wireType === FIXED64 || wireType === FIXED32) this.advance(wireType === FIXED64 ? 8 : 4);
    else throw new EncodingError(`there is no wire type ${wireType}`);
  }

  private delimited(): Uint8Array {
    const end = this.fieldEnd();
    return this.bytes.subarray(this.advance(end - this.position), end);
  }

  private text(): string {
    const bytes = this.delimited();
    try {
      return utf8.decode(bytes);
    } catch {
      throw new EncodingError("a string is not UTF-8");
    }
  }

  private advance(count: number): number {
    const start = this.position;
    if (start + count > this.end) throw new EncodingError("it ends in the middle of a value");
    this.position += count;
    return start;
  }
}
