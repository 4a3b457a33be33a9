// Finds out what is supported by asking the registries for a kernel for every declared overload and option.
import { standardCatalog } from "../../src/catalog/catalog.ts";
import type { Overload, Parameter } from "../../src/catalog/overload.ts";
import { SubstraitError } from "../../src/errors.ts";
import { aggregateKernel } from "../../src/functions/aggregate/registry.ts";
import { specialize } from "../../src/functions/call-site.ts";
import { scalarKernel } from "../../src/functions/registry.ts";
import { loadRegexEngine } from "../../src/functions/text/regex-engine.ts";
import { builtInWindowFunction } from "../../src/functions/window/registry.ts";
import { newColumn } from "../../src/plan/column.ts";
import type { Argument, FunctionOption, Invocation } from "../../src/plan/expr.ts";
import { columnRef, literal } from "../../src/plan/make-expr.ts";
import { resolveCall } from "../../src/plan/resolve-call.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { parseValue } from "../../src/types/parse-value.ts";

export interface Support {
  readonly overload: Overload;
  /** Why it cannot be run, if it cannot. */
  readonly refusal: string | undefined;
  /** For each declared option, the values that are honoured and those that are not. */
  readonly options: readonly { readonly name: string; readonly honored: string[]; readonly refused: string[] }[];
}

export async function probeOverloads(): Promise<Support[]> {
  await loadRegexEngine();
  return standardCatalog
    .functionNames()
    .sort()
    .flatMap((name) => standardCatalog.overloads(name))
    .map((overload) => ({
      overload,
      refusal: refusalOf(overload, []),
      options: Object.entries(overload.declaration.options ?? {}).map(([name, { values }]) => {
        const honored = values.filter((value) => !refusalOf(overload, [{ name, preferences: [value] }]));
        return { name, honored, refused: values.filter((value) => !honored.includes(value)) };
      }),
    }));
}

/** A call that resolves to exactly this overload. */
export function sampleCall(overload: Overload, options: readonly FunctionOption[] = []): Invocation {
  const { kind, fn, parameters, declaration } = overload;
  const args = parameters.map((parameter, i) => sampleArgument(overload, parameter, i));
  for (let repeats = 1; repeats < (declaration.variadic?.min ?? 0); repeats++) args.push(args[args.length - 1]);
  return resolveCall(standardCatalog, { kind, ...fn, args, options });
}

function sampleArgument({ declaration, findUserType }: Overload, parameter: Parameter, position: number): Argument {
  if (parameter.kind === "enum") return { kind: "enum", value: parameter.choices[0] };
  const { value, constant } = declaration.args?.[position] ?? {};
  const concrete = String(value)
    .replace(/any\d?/g, "uuid")
    .replace(/\b[PQLl]\d?\b/g, "6")
    .replace(/\bS\d?\b/g, "2");
  const type = parseType(concrete, findUserType);
  const isLiteral = constant || parameter.name === "precision";
  return isLiteral ? literal(type, parseValue(type, "3") ?? null) : columnRef(newColumn("", type));
}

function refusalOf(overload: Overload, options: readonly FunctionOption[]): string | undefined {
  const call = sampleCall(overload, options);
  const windowFunction = builtInWindowFunction(call.fn);
  try {
    if (overload.kind === "scalar") scalarKernel(call);
    else if (windowFunction) specialize(call, windowFunction);
    else aggregateKernel({ ...call, phase: "initial_to_result", distinct: false, sorts: [] });
    return undefined;
  } catch (error) {
    if (error instanceof SubstraitError && error.code === "unsupported") return error.reason;
    throw error;
  }
}
