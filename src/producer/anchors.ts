import { type FunctionRef, STANDARD_URN_PREFIX } from "../catalog/function-ref.ts";
import type { SimpleExtensionDeclaration } from "../gen/proto/substrait/extensions/extensions_pb.ts";
import type { Plan } from "../gen/proto/substrait/plan_pb.ts";
import type { ExtensionName } from "../types/type.ts";
import { has, type Target } from "./target.ts";
import type { Wire } from "./wire.ts";

/** Readers from before URNs know the standard files by this address. */
const STANDARD_URI_PREFIX = "https://github.com/substrait-io/substrait/blob/main/extensions/";

type Kind = "function" | "type" | "variation";

interface Declaration {
  readonly kind: Kind;
  readonly anchor: number;
  readonly file: number;
  readonly name: string;
}

/** Numbers what a plan refers to, from 1 and in order of first use. */
export class Anchors {
  readonly #files = new Map<string, number>();
  readonly #declared: Record<Kind, Map<string, Declaration>> = {
    type: new Map(),
    variation: new Map(),
    function: new Map(),
  };
  #relations = 0;

  function({ urn, name, signature }: FunctionRef): number {
    return this.#declare("function", { urn, name: signature === undefined ? name : `${name}:${signature}` });
  }

  type(name: ExtensionName): number {
    return this.#declare("type", name);
  }

  /** 0 stands for no variation. */
  variation(name: ExtensionName | undefined): number {
    return name ? this.#declare("variation", name) : 0;
  }

  newRelation(): number {
    return ++this.#relations;
  }

  /** The fields that declare all that has been used so far. */
  declarations(target: Target): Pick<Wire<Plan>, "extensionUris" | "extensionUrns" | "extensions"> {
    const files = [...this.#files];
    const [uris, urns] = [has(target, "Plan.extension_uris"), has(target, "Plan.extension_urns")];
    const declared = Object.values(this.#declared).flatMap((ofKind) => [...ofKind.values()]);
    return {
      extensionUris: uris ? files.map(([urn, extensionUriAnchor]) => ({ extensionUriAnchor, uri: uriOf(urn) })) : [],
      extensionUrns: urns ? files.map(([urn, extensionUrnAnchor]) => ({ extensionUrnAnchor, urn })) : [],
      extensions: declared.map((declaration) => writeDeclaration(declaration, uris, urns)),
    };
  }

  #declare(kind: Kind, { urn, name }: ExtensionName): number {
    const file = this.#files.get(urn) ?? this.#files.size + 1;
    this.#files.set(urn, file);
    const declared = this.#declared[kind];
    const key = `${file} ${name}`;
    const declaration = declared.get(key) ?? { kind, anchor: declared.size + 1, file, name };
    declared.set(key, declaration);
    return declaration.anchor;
  }
}

function uriOf(urn: string): string {
  return urn.startsWith(STANDARD_URN_PREFIX) ? `${urn.replace(STANDARD_URN_PREFIX, STANDARD_URI_PREFIX)}.yaml` : urn;
}

function writeDeclaration(declaration: Declaration, uris: boolean, urns: boolean): Wire<SimpleExtensionDeclaration> {
  const { kind, anchor, file, name } = declaration;
  const named = { name, extensionUriReference: uris ? file : 0, extensionUrnReference: urns ? file : 0 };
  switch (kind) {
    case "function":
      return { mappingType: { case: "extensionFunction", value: { ...named, functionAnchor: anchor } } };
    case "type":
      return { mappingType: { case: "extensionType", value: { ...named, typeAnchor: anchor } } };
    case "variation":
      return { mappingType: { case: "extensionTypeVariation", value: { ...named, typeVariationAnchor: anchor } } };
  }
}
