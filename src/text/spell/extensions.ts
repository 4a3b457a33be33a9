import { unusedName } from "../unused-name.ts";

/** Gives each extension that is mentioned a short name, after the last word of its URN. */
export class Extensions {
  /** By alias. */
  readonly urns = new Map<string, string>();
  private readonly aliases = new Map<string, string>();

  aliasOf(urn: string): string {
    let alias = this.aliases.get(urn);
    if (alias === undefined) {
      const words = urn.replace(/\.ya?ml$/, "").match(/[A-Za-z]\w*/g);
      const wanted = words?.at(-1)?.replace(/^functions_(?=[A-Za-z])/, "") ?? "extension";
      alias = unusedName(wanted, (name) => this.urns.has(name));
      this.aliases.set(urn, alias);
      this.urns.set(alias, urn);
    }
    return alias;
  }
}
