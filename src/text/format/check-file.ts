import { SubstraitError } from "../../errors.ts";
import type { Node } from "../yaml/node.ts";
import { checkShape, type Shape } from "../yaml/shape.ts";
import { FORMAT_VERSION } from "./common.ts";

/** The version comes first, as a later one explains any key that is unknown here. */
export function checkFile(root: Node, shape: Shape, visit?: (node: Node, shape: Shape) => void): void {
  const version = root.get("format");
  if (!version) {
    const reason = root.kind === "map" ? '"format" is missing' : "this is not a plan in binary, JSON or YAML";
    throw root.error(reason, `A YAML plan or test starts with the line "format: ${FORMAT_VERSION}".`);
  }
  if (version.kind === "scalar" && version.number > FORMAT_VERSION) {
    throw new SubstraitError("unsupported", `unsupported: format ${version.text}`, {
      location: version.locator(0),
      hint: `This release reads format ${FORMAT_VERSION}. Upgrade substrait-ts.`,
    });
  }
  checkShape(root, shape, visit);
}
