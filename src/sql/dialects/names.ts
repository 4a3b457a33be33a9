import { unsupported } from "../../errors.ts";

/** A name between two marks, in which the mark itself is doubled. */
export function quotedName(name: string, mark: string): string {
  if (name === "" || name.includes("\0")) throw unsupported(`the name ${JSON.stringify(name)}`, { hint: "Rename it." });
  return mark + name.replaceAll(mark, mark + mark) + mark;
}
