import { asType, type UserTypeLookup } from "./build-type.ts";
import { evaluateNode } from "./evaluate-type.ts";
import type { Type } from "./type.ts";
import { parseTypeNode } from "./type-syntax.ts";

/** Reads Substrait's notation, such as `decimal?<15,2>`: the inverse of `formatType`. */
export function parseType(text: string, findUserType?: UserTypeLookup): Type {
  return asType(evaluateNode(parseTypeNode(text), { variables: new Map(), findUserType }));
}
