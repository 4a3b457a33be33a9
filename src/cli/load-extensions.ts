import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ioError, SubstraitError, usageError } from "../errors.ts";
import type { Extension } from "../functions/user/extension.ts";
import type { RegisteredExtensions } from "../functions/user/register.ts";
import { readInput } from "./input.ts";

/** Loads what `--extension` names: YAML files of declarations, and modules that also implement them. */
export async function loadExtensions(paths: readonly string[] = []): Promise<RegisteredExtensions | undefined> {
  if (paths.length === 0) return undefined;
  const { registerExtensions } = await import("../functions/user/register.ts");
  const extensions: Extension[] = [];
  for (const path of paths) {
    const loaded = /\.ya?ml$/i.test(path) ? [await readDeclaration(path)] : await importModule(path);
    inFile(path, () => registerExtensions(loaded));
    extensions.push(...loaded);
  }
  return registerExtensions(extensions);
}

async function readDeclaration(path: string): Promise<Extension> {
  return { declaration: new TextDecoder().decode(await readInput(path)) };
}

async function importModule(path: string): Promise<Extension[]> {
  const module: { default?: Extension | Extension[] } = await import(pathToFileURL(resolve(path)).href).catch(
    (cause) => {
      const isTypeScript = /\.[cm]?ts$/.test(path) && cause?.code === "ERR_UNKNOWN_FILE_EXTENSION";
      throw ioError(`cannot load the extension ${path}: ${cause?.message ?? cause}`, {
        cause,
        hint: isTypeScript
          ? "This Node does not run TypeScript. Compile the module, or set NODE_OPTIONS='--import tsx'."
          : "Give the path of a JavaScript module or of an extension's YAML file.",
      });
    },
  );
  if (module.default) return [module.default].flat();
  throw usageError(`the extension ${path} has no default export`, {
    hint: "Export { declaration, scalar, aggregate }, or a list of those.",
  });
}

function inFile(path: string, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof SubstraitError)) throw error;
    throw new SubstraitError(error.code, `${path}: ${error.reason}`, { path: error.path, hint: error.hint });
  }
}
