import type { Command } from "commander";

interface CommandEntry {
  readonly summary: string;
  /** Only the command that was asked for is loaded, so that none slows the start of another. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {};
