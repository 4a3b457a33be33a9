import { usageError } from "../errors.ts";
import { BUILT_IN_EXTENSIONS } from "../gen/catalog.ts";
import type { UserTypeLookup } from "../types/build-type.ts";
import { checkExtension } from "./check-extension.ts";
import { declaresType, type ExtensionFile, FUNCTION_KINDS, type FunctionKind } from "./extension-file.ts";
import type { FunctionRef } from "./function-ref.ts";
import { compileOverload, type Overload } from "./overload.ts";

/** The declared functions and types. A function's types are parsed when it is first looked up. */
export class Catalog {
  readonly extensions: readonly ExtensionFile[];
  private readonly overloadsByName = new Map<string, readonly Overload[]>();

  constructor(extensions: readonly ExtensionFile[]) {
    this.extensions = extensions;
  }

  /** This catalog and one more extension, given as parsed YAML. */
  with(parsedExtension: unknown): Catalog {
    const extension = checkExtension(parsedExtension);
    if (!this.has(extension.urn)) return new Catalog([...this.extensions, extension]);
    throw usageError(`the extension ${extension.urn} is already registered`, {
      hint: "Give each extension a URN of its own.",
    });
  }

  has(urn: string): boolean {
    return this.extensions.some((extension) => extension.urn === urn);
  }

  /** Every overload of that name, in the order of the extensions. */
  overloads(name: string): readonly Overload[] {
    const known = this.overloadsByName.get(name);
    if (known) return known;
    const overloads: Overload[] = [];
    for (const file of this.extensions)
      for (const kind of FUNCTION_KINDS)
        for (const declared of file[`${kind}_functions`] ?? [])
          if (declared.name === name)
            overloads.push(...declared.impls.map((impl) => compileOverload(file, kind, name, impl)));
    if (overloads.length > 0) this.overloadsByName.set(name, overloads);
    return overloads;
  }

  /** The overload that a resolved call refers to, if it is declared. */
  overload({ urn, name, signature }: FunctionRef): Overload | undefined {
    return this.overloads(name).find(({ fn }) => fn.urn === urn && fn.signature === signature);
  }

  functionNames(kinds: readonly FunctionKind[] = FUNCTION_KINDS): string[] {
    const declared = this.extensions.flatMap((file) => kinds.flatMap((kind) => file[`${kind}_functions`] ?? []));
    return [...new Set(declared.map(({ name }) => name))];
  }

  /** For `parseType`: the first extension that declares a type of that name. */
  readonly findUserType: UserTypeLookup = (name, _alias, kind) =>
    this.extensions.find((file) => declaresType(file, name, kind))?.urn;
}

/** The standard extensions, and our own for what producers need beyond them. */
export const standardCatalog: Catalog = new Catalog(BUILT_IN_EXTENSIONS);
