import { type SourceLocation, SubstraitError, type Warning } from "../errors.ts";
import { escapeControls, escapeLines } from "./terminal-text.ts";

/** How much of a long source line is shown on each side of the caret. */
const EXCERPT_REACH = 60;

export function printError(error: unknown): void {
  process.stderr.write(`error: ${describeError(error)}\n`);
}

export function printWarning({ code, message, path }: Warning): void {
  process.stderr.write(escapeLines(`warning: ${message} [${code}]\n${path ? `  where: ${path}\n` : ""}`));
}

/** An error as a terminal should show it. Only a fault of ours comes with a stack trace. */
export function describeError(error: unknown): string {
  if (!(error instanceof SubstraitError)) {
    const trace = error instanceof Error ? error.stack : String(error);
    return escapeLines(`${trace}\n  hint: This is a fault of ours. Please report it, with the plan.`);
  }
  return [escapeLines(error.message), ...excerpt(error.location)].join("\n");
}

function excerpt(location: SourceLocation | undefined): string[] {
  if (location?.source === undefined) return [];
  const { source, line, column } = location;
  const at = Math.max(0, column - 1);
  const before = (at > EXCERPT_REACH ? "..." : "") + source.slice(Math.max(0, at - EXCERPT_REACH), at);
  const after = source.slice(at, at + EXCERPT_REACH) + (source.length > at + EXCERPT_REACH ? "..." : "");
  const gutter = " ".repeat(String(line).length);
  const indent = " ".repeat([...escapeControls(before)].length);
  return [`  ${line} | ${escapeControls(before + after)}`, `  ${gutter} | ${indent}^`];
}
