// Before URNs, a plan named an extension by wherever its producer kept the file.
import type { Catalog } from "../../catalog/catalog.ts";

/** The URN that a URI or URN stands for. An unknown one is kept; an empty one, or a placeholder of DuckDB's, is none. */
export function urnOfUri(uri: string, catalog: Catalog): string | undefined {
  if (uri === "" || /\/extensions\/(unknown\.yaml)?$/.test(uri)) return undefined;
  const fileName = /^(.+)\.ya?ml$/.exec(uri.slice(uri.lastIndexOf("/") + 1))?.[1];
  if (fileName === undefined || catalog.has(uri)) return uri;
  return catalog.extensions.find(({ urn }) => urn.endsWith(`:${fileName}`))?.urn ?? uri;
}
