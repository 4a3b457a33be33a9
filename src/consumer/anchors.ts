import type { Catalog } from "../catalog/catalog.ts";
import type {
  SimpleExtensionDeclaration,
  SimpleExtensionURI,
  SimpleExtensionURN,
} from "../gen/proto/substrait/extensions/extensions_pb.ts";
import type { NamedLambda, PlanRel, Version } from "../gen/proto/substrait/plan_pb.ts";
import type { TypeAlias } from "../gen/proto/substrait/type_pb.ts";
import type { Column } from "../plan/column.ts";
import type { Literal } from "../plan/expr.ts";
import { urnOfUri } from "./dialects/extension-uris.ts";
import type { Findings } from "./findings.ts";
import { Fault, missingField } from "./problems.ts";

/** What a plan and an extended expression have in common, and the tables that only a plan has. */
export interface Header {
  readonly version?: Version;
  readonly extensionUris: readonly SimpleExtensionURI[];
  readonly extensionUrns: readonly SimpleExtensionURN[];
  readonly extensions: readonly SimpleExtensionDeclaration[];
  readonly typeAliases?: readonly TypeAlias[];
  readonly namedLambdas?: readonly NamedLambda[];
  readonly relations?: readonly PlanRel[];
}

export interface Declaration {
  readonly name: string;
  /** Absent where the plan names no extension, or one that it does not list. */
  readonly urn: string | undefined;
}

/** Anchors are arbitrary 32-bit keys, so each kind has a map of its own. */
class AnchorTable<T> {
  private readonly entries = new Map<number, { readonly value: T; readonly path: string }>();
  private readonly kind: string;
  private readonly findings: Findings;

  constructor(kind: string, findings: Findings) {
    this.kind = kind;
    this.findings = findings;
  }

  add(anchor: number, value: T, path: string): void {
    const earlier = this.entries.get(anchor);
    // A correlated tree is read at each use, and declares its anchors again.
    if (earlier && earlier.path !== path) {
      const reason = `${this.kind} anchor ${anchor} is declared twice, first at ${earlier.path}`;
      this.findings.report(new Fault("duplicate_anchor", reason, path, `Give each ${this.kind} an anchor of its own.`));
    } else {
      this.entries.set(anchor, { value, path });
    }
  }

  find(anchor: number): T | undefined {
    return this.entries.get(anchor)?.value;
  }

  /** The entry, and the path of its declaration. */
  get(anchor: number, path: string): { readonly value: T; readonly path: string } {
    const entry = this.entries.get(anchor);
    if (entry) return entry;
    const hint = `Declare a ${this.kind} with that anchor, or correct the reference.`;
    throw new Fault("dangling_reference", `${this.kind} anchor ${anchor} is not declared`, path, hint);
  }
}

export class Anchors {
  readonly functions: AnchorTable<Declaration>;
  readonly types: AnchorTable<Declaration>;
  readonly variations: AnchorTable<Declaration>;
  readonly aliases: AnchorTable<TypeAlias>;
  readonly lambdas: AnchorTable<NamedLambda>;
  readonly bindings: AnchorTable<Literal>;
  /** The output of each relation that has been read so far. */
  readonly relations: AnchorTable<readonly Column[]>;
  private readonly urns: AnchorTable<string | undefined>;
  private readonly uris: AnchorTable<string | undefined>;
  private readonly catalog: Catalog;
  private readonly findings: Findings;

  constructor(catalog: Catalog, findings: Findings) {
    this.catalog = catalog;
    this.findings = findings;
    this.urns = new AnchorTable("extension URN", findings);
    this.uris = new AnchorTable("extension URI", findings);
    this.functions = new AnchorTable("function", findings);
    this.types = new AnchorTable("type", findings);
    this.variations = new AnchorTable("type variation", findings);
    this.aliases = new AnchorTable("type alias", findings);
    this.lambdas = new AnchorTable("lambda", findings);
    this.bindings = new AnchorTable("parameter", findings);
    this.relations = new AnchorTable("relation", findings);
  }

  declareAll({ extensionUrns, extensionUris, extensions, typeAliases = [], namedLambdas = [] }: Header): void {
    for (const [i, { extensionUrnAnchor, urn }] of extensionUrns.entries()) {
      this.urns.add(extensionUrnAnchor, urnOfUri(urn, this.catalog), `extension_urns[${i}]`);
    }
    for (const [i, { extensionUriAnchor, uri }] of extensionUris.entries()) {
      this.uris.add(extensionUriAnchor, urnOfUri(uri, this.catalog), `extension_uris[${i}]`);
    }
    for (const [i, extension] of extensions.entries()) this.declare(extension, `extensions[${i}]`);
    for (const [i, alias] of typeAliases.entries())
      this.aliases.add(alias.typeAliasAnchor, alias, `type_aliases[${i}]`);
    for (const [i, lambda] of namedLambdas.entries())
      this.lambdas.add(lambda.lambdaAnchor, lambda, `named_lambdas[${i}]`);
  }

  private declare({ mappingType: entry }: SimpleExtensionDeclaration, path: string): void {
    if (entry.case === undefined) {
      this.findings.report(missingField("the declaration", path));
      return;
    }
    const { name, extensionUrnReference, extensionUriReference } = entry.value;
    const declaration = { name, urn: this.extensionOf(extensionUrnReference, extensionUriReference) };
    if (declaration.urn === undefined) {
      this.findings.tolerate(
        "missing_extension",
        `${JSON.stringify(name)} names no extension, and is found by name alone`,
        path,
      );
    }
    if (entry.case === "extensionFunction") this.functions.add(entry.value.functionAnchor, declaration, path);
    else if (entry.case === "extensionType") this.types.add(entry.value.typeAnchor, declaration, path);
    else this.variations.add(entry.value.typeVariationAnchor, declaration, path);
  }

  /** The URN comes first, unless its reference may just be unset while the URI's is not. */
  private extensionOf(urnReference: number, uriReference: number): string | undefined {
    const [byUrn, byUri] = [this.urns.find(urnReference), this.uris.find(uriReference)];
    return urnReference === 0 && uriReference !== 0 ? (byUri ?? byUrn) : (byUrn ?? byUri);
  }
}
