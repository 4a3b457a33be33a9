import { parse } from "yaml";
import { invalidPlan, usageError } from "../errors.ts";

/** Far more than any extension needs, and still a bound on what aliases can expand to. */
const MAX_ALIASES = 10_000;

/** What `Catalog.with` takes. Importing this loads the YAML parser. */
export function parsedDeclaration(extension: { readonly declaration: string | object } | undefined): unknown {
  const declaration = extension?.declaration;
  if (declaration === undefined)
    throw usageError("an extension has no `declaration`", {
      hint: "Give it the text of a simple-extension YAML file.",
    });
  try {
    return typeof declaration === "string"
      ? parse(declaration, { maxAliasCount: MAX_ALIASES, logLevel: "error" })
      : declaration;
  } catch (cause) {
    throw invalidPlan(`an extension's declaration is not YAML: ${(cause as Error).message}`, { cause });
  }
}
