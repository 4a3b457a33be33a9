const SLAB_BYTES = 8 * 2 ** 20;
const ALIGNMENT = 16;
/** A thread's scan needs three at once. */
const MOST_IDLE = 3;

/** A transient batch or chunk is good only until the next is asked for. The bytes of its text always last. */
export type Lifetime = "lasting" | "transient";

const idle: Arena[] = [];
const slabs = new WeakSet<ArrayBufferLike>();

/**
 * Memory for arrays that are all done with at the same moment, and is then used again. A scan makes gigabytes of
 * short-lived arrays; as garbage they cost a fifth of its time, and the collector takes a core from the workers.
 */
export class Arena {
  /** Its arrays are ordinary ones, which last. */
  static readonly HEAP: Arena = new Arena(new ArrayBuffer(0));
  private used = 0;

  private constructor(private readonly slab: ArrayBuffer) {
    slabs.add(slab);
  }

  static borrow(lifetime: Lifetime): Arena {
    return lifetime === "lasting" ? Arena.HEAP : (idle.pop() ?? new Arena(new ArrayBuffer(SLAB_BYTES)));
  }

  /** Ends the life of its arrays. After a failure something may still be writing to one, so leave it to the collector. */
  giveBack(): void {
    this.used = 0;
    if (this !== Arena.HEAP && idle.length < MOST_IDLE) idle.push(this);
  }

  /** Not cleared, unlike the others. */
  bytes(length: number): Uint8Array {
    const at = this.take(length);
    return at < 0 ? new Uint8Array(length) : new Uint8Array(this.slab, at, length);
  }

  ints(length: number): Int32Array {
    const at = this.take(4 * length);
    return at < 0 ? new Int32Array(length) : new Int32Array(this.slab, at, length).fill(0);
  }

  doubles(length: number): Float64Array {
    const at = this.take(8 * length);
    return at < 0 ? new Float64Array(length) : new Float64Array(this.slab, at, length).fill(0);
  }

  /** Where that many bytes start, or -1 if there is no room. */
  private take(size: number): number {
    const at = this.used;
    if (at + size >= this.slab.byteLength) return -1;
    this.used += Math.ceil(size / ALIGNMENT) * ALIGNMENT;
    return at;
  }
}

export function isBorrowed(array: ArrayBufferView): boolean {
  return slabs.has(array.buffer);
}
