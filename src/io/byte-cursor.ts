import { viewOf } from "../columns/fixed-width.ts";
import { damaged } from "./damage.ts";

/** Reads bytes from the front, and never past the end. */
export class ByteCursor {
  at = 0;
  readonly bytes: Uint8Array;
  /** For messages, such as "a page". */
  private readonly subject: string;

  constructor(bytes: Uint8Array, subject: string) {
    this.bytes = bytes;
    this.subject = subject;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    if (this.at >= this.bytes.length) throw this.overrun();
    return this.bytes[this.at++];
  }

  take(size: number): Uint8Array {
    this.skip(size);
    return this.bytes.subarray(this.at - size, this.at);
  }

  skip(size: number): void {
    if (!(size >= 0 && size <= this.remaining)) throw this.overrun();
    this.at += size;
  }

  rest(): Uint8Array {
    return this.take(this.remaining);
  }

  uint32(littleEndian = true): number {
    return viewOf(this.take(4)).getUint32(0, littleEndian);
  }

  /** Seven bits a byte, lowest first. Exact up to 2^53. */
  varint(): number {
    let value = 0;
    for (let weight = 1; weight < 2 ** 70; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw damaged(`${this.subject} has an integer of more than 64 bits`);
  }

  /** A signed varint, with the sign in the lowest bit. Exact up to 2^52. */
  zigzag(): number {
    const value = this.varint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  bigZigzag(): bigint {
    const start = this.at;
    this.varint();
    let value = 0n;
    for (let at = this.at - 1; at >= start; at--) value = (value << 7n) | BigInt(this.bytes[at] & 127);
    return (value >> 1n) ^ -(value & 1n);
  }

  overrun(): Error {
    return damaged(`${this.subject} ends too early`);
  }
}
