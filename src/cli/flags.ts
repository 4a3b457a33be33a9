// Parsers for the values of options. Commander reports their errors as bad usage.
import { InvalidArgumentError } from "commander";

const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i?))?b?$/i;

/** `512MB` counts in thousands and `512MiB` in 1,024s. */
export function parseSize(text: string): number {
  const [, amount, unit, binary] = SIZE.exec(text) ?? [];
  const bytes = Math.round(
    Number(amount) * (binary ? 1024 : 1000) ** (unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0),
  );
  if (Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError("Write a size like 512MB.");
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Write a whole number of at least ${least}.`);
  };
}

export function commaSeparated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
}

/** Gathers the values of an option that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Gathers an option that is given once for each name, as NAME=VALUE. */
export function assignments(text: string, earlier?: ReadonlyMap<string, string>): Map<string, string> {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write a name, an equals sign and a value.");
  const name = text.slice(0, at);
  if (earlier?.has(name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return new Map(earlier).set(name, text.slice(at + 1));
}
