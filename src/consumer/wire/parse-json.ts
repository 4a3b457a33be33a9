import { invalidPlan, type SourceLocation } from "../../errors.ts";

const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses JSON. Integers too long for a double come out as strings, which protobuf takes for any number. */
export function parseJson(text: string, file: string | undefined): unknown {
  const json = parseOrExplain(text, file);
  if (!LONG_INTEGER.test(text)) return json;
  return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token)));
}

function parseOrExplain(text: string, file: string | undefined): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as SyntaxError;
    const offset = /end of/i.test(message) ? text.length : Number(/position (\d+)/.exec(message)?.[1]);
    throw invalidPlan(`${file ?? "the input"} is not valid JSON: ${message.replace(/ (in JSON )?at position.*/, "")}`, {
      location: Number.isNaN(offset) ? undefined : locationOf(text, offset, file),
      hint: offset >= text.length ? "It seems to be cut off: write it again." : "Mend the syntax, or write it again.",
      cause,
    });
  }
}

function locationOf(text: string, offset: number, file: string | undefined): SourceLocation {
  const before = text.slice(0, offset).split("\n");
  const start = before[before.length - 1];
  const [rest] = text.slice(offset).split(/\r?\n/, 1);
  return { file, line: before.length, column: start.length + 1, source: start + rest };
}
