import { depthFirstNames } from "../../types/depth-first-names.ts";
import type { Field } from "../../types/type.ts";
import { type Binding, Scope } from "../bind/scope.ts";
import { formatName } from "../syntax/words.ts";
import type { Fields } from "../yaml/data.ts";
import type { Pipeline } from "./plan-writer.ts";

/** Adds a last step, if the steps have not given the result its names already. */
export function nameResult({ steps, bindings }: Pipeline, output: readonly Field[]): Pipeline {
  if (output.length !== bindings.length) return { steps, bindings };
  const wanted = depthFirstNames(output);
  const renamed = bindings.map((binding, i) => ({ ...binding, name: output[i].name }));
  const given = depthFirstNames(renamed.map(({ name, column }) => ({ name, type: column.type })));
  const step = wanted.every((name, i) => name === given[i]) ? renaming(bindings, output) : { names: wanted };
  return { steps: step ? [...steps, step] : steps, bindings: renamed };
}

function renaming(bindings: readonly Binding[], output: readonly Field[]): Fields | undefined {
  const scope = new Scope(bindings);
  const changes = bindings.flatMap(({ name }, i) => (name === output[i].name ? [] : [[output[i].name, name] as const]));
  const rename = new Map(changes.map(([name, old]) => [name, formatName(old)]));
  if (changes.length === 0) return undefined;
  const isClear = rename.size === changes.length && changes.every(([, old]) => scope.count(old) === 1);
  return isClear && 2 * changes.length <= bindings.length ? { rename } : { names: output.map(({ name }) => name) };
}
