import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Plans of other producers, with data and answers. They are no part of this repository. */
export const CORPUS = process.env.SUBSTRAIT_CORPUS ?? fileURLToPath(new URL("../../../shared/corpus", import.meta.url));

export const hasCorpus = existsSync(join(CORPUS, "cases"));

export interface Case {
  /** Such as `tpch/isthmus/q01`. */
  readonly name: string;
  readonly planFile: string;
}

/** A number as the answer spells it, which a double may not hold. */
export interface Numeral {
  readonly digits: string;
}

export type Expected = null | boolean | string | Numeral | readonly Expected[];

export interface Answer {
  readonly data?: string;
  readonly rows?: readonly (readonly Expected[])[];
  readonly error?: boolean;
  readonly ordered?: boolean;
  readonly exact?: boolean;
  readonly approximate?: readonly number[];
}

/** The plan cases whose names begin with a match of any of the patterns. */
export function findCases(patterns: readonly string[] = [""], folder = join(CORPUS, "cases")): Case[] {
  const wanted = new RegExp(`^(${patterns.join("|")})`);
  return (readdirSync(folder, { recursive: true }) as string[])
    .filter((file) => file.includes(".plan."))
    .map((file) => ({ name: file.split(".plan.")[0].replaceAll("\\", "/"), planFile: join(folder, file) }))
    .filter(({ name }) => wanted.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function answerOf({ planFile }: Case): Answer {
  const text = readFileSync(planFile.replace(/\.plan\.\w+$/, ".answer.json"), "utf8");
  const exact = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? token : `{"digits":"${token}"}`,
  );
  return { ...JSON.parse(text), rows: JSON.parse(exact).rows };
}
