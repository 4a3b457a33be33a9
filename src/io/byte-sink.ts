import { withRoom } from "../columns/growable.ts";

/** A buffer that grows as it is written. */
export class ByteSink {
  private bytes = new Uint8Array(256);
  length = 0;

  /** Makes room for `size` more bytes, which are zero, and returns them to be filled. */
  reserve(size: number): Uint8Array {
    this.grow(size);
    this.length += size;
    return this.bytes.subarray(this.length - size, this.length);
  }

  byte(value: number): void {
    this.grow(1);
    this.bytes[this.length++] = value;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes);
  }

  /** A little-endian integer of up to four bytes. */
  integer(value: number, size: number): void {
    for (let i = 0; i < size; i++) this.byte(value >>> (8 * i));
  }

  varint(value: number): void {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte((rest % 128) + 128);
    this.byte(rest);
  }

  zigzag(value: number): void {
    this.varint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private grow(size: number): void {
    if (this.length + size > this.bytes.length) this.bytes = withRoom(this.bytes, this.length + size);
  }
}
