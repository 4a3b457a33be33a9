import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runDocument } from "../../src/api/run.ts";
import { valuesOf } from "../../src/columns/values.ts";
import type { SubstraitError } from "../../src/errors.ts";
import { FileStorage } from "../../src/io/storage/file-storage.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import type { Document } from "../../src/plan/graph.ts";
import { readYaml } from "../../src/text/read.ts";
import { formatValue } from "../../src/types/format-value.ts";

export const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const tourStorage = () =>
  new FileStorage(nodeEnvironment, { folder: inRepository("plans/tour/data"), allow: [inRepository("plans")] });

export const indented = (text: string) => text.replace(/^(?=.)/gm, "  ");

/** A whole plan from its steps, unless it is one already. */
export const planOfSteps = (text: string) => (text.startsWith("- ") ? `format: 1\nplan:\n${indented(text)}` : text);

export const read = (text: string) => readYaml(planOfSteps(text), { file: "plan.yaml" });

/** The result over the tour's tables: the names, and then each row, with commas between and nothing for a null. */
export async function linesOf(document: Document): Promise<string[]> {
  const { fields, batches } = await runDocument(document, { storage: tourStorage() });
  const lines = [fields.map(({ name }) => name).join()];
  for await (const { length, columns } of batches) {
    const texts = fields.map(({ type }, i) =>
      valuesOf(columns[i], type).map((value) => (value === null ? "" : formatValue(type, value))),
    );
    for (let row = 0; row < length; row++) lines.push(texts.map((column) => column[row]).join());
  }
  return lines;
}

export function errorOf(work: () => unknown): SubstraitError {
  try {
    work();
  } catch (error) {
    return error as SubstraitError;
  }
  throw new Error("nothing was thrown");
}

export const page = (name: string) => readFileSync(inRepository(`docs/${name}`), "utf8");

/** The blocks of a page in one language, each with the block that comes straight after it, if any. */
export function examplesIn(text: string, language: string) {
  const pattern = new RegExp(
    `\`\`\`${language}\\n([^\`]*(?:\`[^\`]+)*)\`\`\`\\n(?:\\n\`\`\`(\\w+)\\n([^\`]*)\`\`\`)?`,
    "g",
  );
  return [...text.matchAll(pattern)].map(({ index, 1: code, 2: resultKind, 3: result }) => ({
    line: text.slice(0, index).split("\n").length,
    code,
    resultKind,
    result,
  }));
}
