import { randomBytes } from "node:crypto";
import { status } from "@grpc/grpc-js";
import { limitError } from "../errors.ts";
import { Refusal } from "./status.ts";

const HANDLE_BYTES = 24;

/** Without this, the limit on their number would let handles to large plans fill any memory. */
const MOST_HELD_BYTES = 256 * 2 ** 20;

/** What all tickets and prepared plans may hold together. */
export class Allowance {
  #handles = 0;
  #bytes = 0;

  constructor(private readonly maxHandles: number) {}

  /** Takes more or, with negative amounts, gives back. */
  take(handles: number, bytes: number): void {
    const hint = "Close prepared plans and fetch results, or wait for them to expire.";
    if (this.#handles + handles > this.maxHandles)
      throw limitError(`the server holds its limit of ${this.maxHandles} tickets and prepared plans`, { hint });
    if (this.#bytes + bytes > MOST_HELD_BYTES)
      throw limitError(`tickets and prepared plans hold their limit of ${MOST_HELD_BYTES / 2 ** 20} MiB`, { hint });
    this.#handles += handles;
    this.#bytes += bytes;
  }
}

interface HandleKind<T> {
  /** For messages. */
  readonly noun: string;
  /** How long one lasts after its last use. */
  readonly seconds: number;
  sizeOf(value: T): number;
}

/** Values that clients refer to by bytes which cannot be guessed. */
export class Handles<T> {
  readonly #entries = new Map<string, { value: T; readonly expiry: NodeJS.Timeout }>();

  constructor(
    private readonly allowance: Allowance,
    private readonly kind: HandleKind<T>,
  ) {}

  add(value: T): Uint8Array {
    this.allowance.take(1, this.kind.sizeOf(value));
    const handle = randomBytes(HANDLE_BYTES);
    const expiry = setTimeout(() => this.delete(handle), this.kind.seconds * 1000).unref();
    this.#entries.set(keyOf(handle), { value, expiry });
    return handle;
  }

  get(handle: Uint8Array): T {
    return this.#use(handle).value;
  }

  take(handle: Uint8Array): T {
    const value = this.get(handle);
    this.delete(handle);
    return value;
  }

  replace(handle: Uint8Array, value: T): void {
    const entry = this.#use(handle);
    this.allowance.take(0, this.kind.sizeOf(value) - this.kind.sizeOf(entry.value));
    entry.value = value;
  }

  delete(handle: Uint8Array): void {
    this.#remove(keyOf(handle));
  }

  clear(): void {
    for (const key of this.#entries.keys()) this.#remove(key);
  }

  #use(handle: Uint8Array): { value: T } {
    const entry = this.#entries.get(keyOf(handle));
    if (!entry) {
      const reason = `the ${this.kind.noun} is unknown, finished with or expired`;
      throw new Refusal(status.NOT_FOUND, "usage", reason, "Send the plan again, on a new cursor or statement.");
    }
    entry.expiry.refresh();
    return entry;
  }

  #remove(key: string): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    clearTimeout(entry.expiry);
    this.#entries.delete(key);
    this.allowance.take(-1, -this.kind.sizeOf(entry.value));
  }
}

export function keyOf(handle: Uint8Array): string {
  return handle.length === HANDLE_BYTES ? Buffer.from(handle).toString("hex") : "";
}
