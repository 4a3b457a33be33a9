import type { Command } from "commander";

interface CommandEntry {
  readonly summary: string;
  /** Only the command that was asked for is loaded, so that none slows the start of another. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  run: { summary: "run a plan and write its rows", load: () => import("./commands/run.ts") },
  convert: { summary: "write a plan in another form", load: () => import("./commands/convert.ts") },
  validate: { summary: "check plans against the specification", load: () => import("./commands/validate.ts") },
  fmt: { summary: "give YAML plans the standard layout", load: () => import("./commands/fmt.ts") },
  diff: { summary: "compare two plans by what they say", load: () => import("./commands/diff.ts") },
  test: { summary: "run plan tests and compare their rows", load: () => import("./commands/test.ts") },
  explain: {
    summary: "show a plan's operators, as written or as they would run",
    load: () => import("./commands/explain.ts"),
  },
  schema: { summary: "print the columns of a file or dataset", load: () => import("./commands/schema.ts") },
  serve: { summary: "run the plans that Arrow Flight SQL clients send", load: () => import("./commands/serve.ts") },
};
