import { type Catalog, standardCatalog } from "../../catalog/catalog.ts";
import type { ExtensionFile } from "../../catalog/extension-file.ts";
import { parsedDeclaration } from "../../catalog/parse-declaration.ts";
import { usageError } from "../../errors.ts";
import { suggestName } from "../../types/names.ts";
import type { UserFunctions } from "../registry.ts";
import type { Extension } from "./extension.ts";
import { UserImplementations } from "./implementations.ts";

/** What reading a plan needs of some extensions, and what running one does. */
export interface RegisteredExtensions {
  readonly catalog: Catalog;
  readonly functions: UserFunctions;
}

const METHODS = { scalar: ["apply"], aggregate: ["initial", "add", "finish"] } as const;

export function registerExtensions(extensions: readonly Extension[]): RegisteredExtensions {
  let catalog = standardCatalog;
  const byUrn = new Map<string, Extension>();
  for (const extension of extensions) {
    catalog = catalog.with(parsedDeclaration(extension));
    const file = catalog.extensions[catalog.extensions.length - 1];
    checkImplementations(catalog, file, extension);
    byUrn.set(file.urn, extension);
  }
  return { catalog, functions: new UserImplementations(catalog, byUrn) };
}

function checkImplementations(catalog: Catalog, file: ExtensionFile, extension: Extension): void {
  for (const kind of ["scalar", "aggregate"] as const) {
    const declared = (file[`${kind}_functions`] ?? [])
      .flatMap(({ name }) => catalog.overloads(name))
      .filter((overload) => overload.kind === kind && overload.fn.urn === file.urn)
      .flatMap(({ fn }) => [fn.name, `${fn.name}:${fn.signature}`]);
    for (const [name, implementation] of Object.entries(extension[kind] ?? {})) {
      if (!declared.includes(name))
        throw usageError(`${file.urn} declares no ${kind} function ${JSON.stringify(name)}`, {
          hint: suggestName(name, declared),
        });
      const has = (method: string): boolean => typeof Reflect.get(Object(implementation), method) === "function";
      if (!has("prepare") && !METHODS[kind].every(has))
        throw usageError(`the implementation of ${name} is incomplete`, {
          hint: `Give it ${METHODS[kind].join(", ")}, or else prepare.`,
        });
    }
  }
}
