import { limitError } from "../errors.ts";
import type { Host, SpillFile } from "./host.ts";

/** Keeps count of what a query's operators hold, against its limit, and of the files that they spill to. */
export class Memory {
  held = 0;
  private readonly files = new Set<SpillFile>();

  constructor(
    readonly limit: number = Number.POSITIVE_INFINITY,
    private readonly host?: Host,
  ) {}

  get limited(): boolean {
    return Number.isFinite(this.limit);
  }

  /** `holder` names the operator in errors, as in "a sort". */
  reserve(holder: string, path: string | undefined): Reservation {
    return new Reservation(this, holder, path);
  }

  /** Undefined where there is no disk. */
  createSpillFile(): SpillFile | undefined {
    const file = this.host?.createSpillFile();
    if (file) this.files.add(file);
    return file;
  }

  closeSpillFiles(): void {
    for (const file of this.files) file.close();
    this.files.clear();
  }
}

/** An operator spills no less than this share of the limit at a time, however little is free. */
const LEAST_SHARE = 1 / 32;

/** One operator's part of the memory. */
export class Reservation {
  private bytes = 0;

  constructor(
    readonly memory: Memory,
    private readonly holder: string,
    private readonly path: string | undefined,
  ) {}

  /**
   * Records what the operator now holds, and says whether it may go on without spilling. It gets a third of what the
   * others leave, as growing a table or sorting a run needs a copy, and operators after it need room too.
   */
  fits(bytes: number): boolean {
    const { memory } = this;
    memory.held += bytes - this.bytes;
    this.bytes = bytes;
    return bytes <= Math.max((memory.limit - memory.held + bytes) / 3, memory.limit * LEAST_SHARE);
  }

  /** The same for what cannot spill. */
  require(bytes: number): void {
    if (!this.fits(bytes) && this.memory.held > this.memory.limit) throw this.exceeded();
  }

  release(): void {
    this.fits(0);
  }

  createSpillFile(): SpillFile {
    const file = this.memory.createSpillFile();
    if (!file) throw this.exceeded();
    return file;
  }

  exceeded(): Error {
    return limitError(
      `${this.holder} needs more than the memory limit of ${this.memory.limit} bytes and cannot spill`,
      {
        path: this.path,
        hint: "Raise the limit, or give it fewer rows or columns.",
      },
    );
  }
}
