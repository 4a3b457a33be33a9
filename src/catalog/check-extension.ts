import { invalidPlan, locate } from "../errors.ts";
import { suggestName } from "../types/names.ts";
import { checkNames } from "./check-names.ts";
import { type ExtensionFile, FUNCTION_KINDS, type OverloadDeclaration } from "./extension-file.ts";
import { compileOverload } from "./overload.ts";

type Mapping = Readonly<Record<string, unknown>>;

const FILE_KEYS = [
  ...["urn", "description", "dependencies", "metadata", "types", "type_variations"],
  ...FUNCTION_KINDS.map((kind) => `${kind}_functions`),
];
const OVERLOAD_KEYS = [
  ...["args", "variadic", "options", "nullability", "return", "deterministic", "sessionDependent", "implementation"],
  ...["decomposable", "intermediate", "ordered", "maxset", "window_type", "description", "deprecated"],
];

/** Checks parsed YAML against the simple-extension format, as far as it bears on calls. */
export function checkExtension(parsed: unknown): ExtensionFile {
  const file = mapping(parsed, "the extension", FILE_KEYS);
  const { urn } = file;
  expect(
    typeof urn === "string" && /^extension:[^:]+:[^:]+$/.test(urn),
    "urn",
    "like extension:com.example:my_functions",
  );
  for (const [alias, target] of Object.entries(mapping(file.dependencies ?? {}, "dependencies")))
    expect(typeof target === "string", `dependencies.${alias}`, "a URN");
  for (const key of ["types", "type_variations"])
    for (const [type, path] of items(file[key], key)) nameOf(mapping(type, path), path);
  checkFunctions(file);
  return file as ExtensionFile;
}

function checkFunctions(file: Mapping): void {
  const seen = new Set<string>();
  for (const kind of FUNCTION_KINDS) {
    for (const [entry, entryPath] of items(file[`${kind}_functions`], `${kind}_functions`)) {
      const declaration = mapping(entry, entryPath);
      const name = nameOf(declaration, entryPath);
      const overloads = items(declaration.impls, `${entryPath}.impls`);
      expect(overloads.length > 0, `${entryPath}.impls`, "a list of at least one overload");
      for (const [overload, path] of overloads) {
        const checked = checkOverload(overload, path);
        try {
          const compiled = compileOverload(file as ExtensionFile, kind, name, checked);
          checkNames(compiled);
          const key = `${name}:${compiled.fn.signature}`;
          if (seen.has(key)) throw invalidPlan(`${key} is declared twice`);
          seen.add(key);
        } catch (error) {
          throw locate(error, { path });
        }
      }
    }
  }
}

function checkOverload(value: unknown, path: string): OverloadDeclaration {
  const overload = mapping(value, path, OVERLOAD_KEYS);
  const args = items(overload.args, `${path}.args`);
  for (const [arg, argPath] of args) checkArgument(mapping(arg, argPath), argPath);
  expect(isTypeText(overload.return), `${path}.return`, "a type");
  expect(isTypeText(overload.intermediate ?? ""), `${path}.intermediate`, "a type");
  oneOf(overload.nullability, `${path}.nullability`, ["MIRROR", "DECLARED_OUTPUT", "DISCRETE"]);
  oneOf(overload.decomposable, `${path}.decomposable`, ["NONE", "ONE", "MANY"]);
  if (overload.variadic !== undefined) {
    const { min = 0, max = 0 } = mapping(overload.variadic, `${path}.variadic`);
    expect(Number.isInteger(min) && Number.isInteger(max), `${path}.variadic`, "bounded by integers");
    expect(args.length > 0, `${path}.args`, "a list with an argument to repeat");
  }
  for (const [name, option] of Object.entries(mapping(overload.options ?? {}, `${path}.options`)))
    checkChoices(mapping(option, `${path}.options.${name}`).values, `${path}.options.${name}.values`);
  return value as OverloadDeclaration;
}

function checkArgument(arg: Mapping, path: string): void {
  if (arg.name !== undefined) nameOf(arg, path);
  if (arg.options !== undefined) checkChoices(arg.options, `${path}.options`);
  else expect(isTypeText(arg.value ?? arg.type), path, "a mapping with a value, a type or options");
}

function checkChoices(value: unknown, path: string): void {
  const valid = Array.isArray(value) && value.length > 0 && value.every((choice) => typeof choice === "string");
  expect(valid, path, 'a list of strings (quote "NULL", "TRUE" and "FALSE")');
}

function isTypeText(value: unknown): boolean {
  return typeof value === "string" || (isMapping(value) && Object.values(value).every(isTypeText));
}

function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function mapping(value: unknown, path: string, keys?: readonly string[]): Mapping {
  expect(isMapping(value), path, "a mapping");
  const stray = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (!keys || stray === undefined) return value;
  throw invalidPlan(`unknown key ${JSON.stringify(stray)} in an extension`, { path, hint: suggestName(stray, keys) });
}

function items(value: unknown, path: string): [item: unknown, path: string][] {
  const list = value ?? [];
  expect(Array.isArray(list), path, "a list");
  return list.map((item, i) => [item, `${path}[${i}]`]);
}

function nameOf({ name }: Mapping, path: string): string {
  expect(typeof name === "string" && name !== "", `${path}.name`, "a string");
  return name;
}

function oneOf(value: unknown, path: string, choices: readonly unknown[]): void {
  expect(value === undefined || choices.includes(value), path, `one of ${choices.join(", ")}`);
}

function expect(holds: boolean, path: string, what: string): asserts holds {
  if (!holds) throw invalidPlan(`in an extension, ${path} must be ${what}`);
}
