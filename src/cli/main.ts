import { readFile } from "node:fs/promises";
import { Command, CommanderError } from "commander";
import { SubstraitError } from "../errors.ts";
import { COMMANDS } from "./commands.ts";
import { addExamples } from "./help.ts";
import { interruptionStatus } from "./interrupt.ts";
import { printError } from "./report.ts";
import { escapeLines } from "./terminal-text.ts";

const FAILURE = 1;
const BAD_USAGE = 2;

async function makeProgram(args: readonly string[]): Promise<Command> {
  const program = new Command("substrait")
    .description("Run, check and convert Substrait plans.")
    .exitOverride()
    .showHelpAfterError("Add --help to see the options and an example.")
    .configureOutput({ outputError: (text, write) => write(escapeLines(text)) });
  program.version(args.includes("--version") || args.includes("-V") ? await packageVersion() : "");
  addExamples(program, ["substrait run plan.yaml --data ./tables", "substrait help run"]);
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).summary(summary);
    if (name === wanted) (await load()).define(command);
  }
  return program;
}

async function packageVersion(): Promise<string> {
  return JSON.parse(await readFile(new URL("../package.json", import.meta.url), "utf8")).version;
}

/** Reports a failure, unless it needs no words, and gives the exit status. */
function conclude(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") return 0;
  const interrupted = interruptionStatus();
  // All is cleaned up by now, and output that nobody reads must not keep the process.
  if (interrupted) process.exit(interrupted);
  printError(error);
  return error instanceof SubstraitError && error.code === "usage" ? BAD_USAGE : FAILURE;
}

// A failed write reaches whoever waits for it; the streams' own events would only crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const args = process.argv.slice(2);
makeProgram(args)
  .then((program) => program.parseAsync(args, { from: "user" }))
  .catch((error) => {
    process.exitCode = conclude(error);
  });
