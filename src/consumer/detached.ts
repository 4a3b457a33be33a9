import type { Expression, Rel } from "../gen/proto/substrait/algebra_pb.ts";
import { Fault } from "./problems.ts";
import type { Reading } from "./reading.ts";

/** The parts that a tree keeps beside itself, to stay within the nesting that protobuf libraries allow. */
export interface Detached {
  readonly detachedExpressions: readonly Expression[];
  readonly detachedRels: readonly Rel[];
  /** What the paths of the two lists begin with. */
  readonly prefix: string;
}

export interface Located<Message> {
  readonly message: Message;
  readonly path: string;
}

export function detachedExpression(ordinal: number, usedAt: string, { detached }: Reading): Located<Expression> {
  return itemOf(detached.detachedExpressions, `${detached.prefix}detached_expressions`, ordinal, usedAt);
}

export function detachedRel(ordinal: number, usedAt: string, { detached }: Reading): Located<Rel> {
  return itemOf(detached.detachedRels, `${detached.prefix}detached_rels`, ordinal, usedAt);
}

function itemOf<Message>(list: readonly Message[], name: string, ordinal: number, usedAt: string): Located<Message> {
  const path = `${name}[${ordinal}]`;
  if (ordinal < list.length) return { message: list[ordinal], path };
  throw new Fault(
    "dangling_reference",
    `there is no ${path}: the list has ${list.length}`,
    usedAt,
    "Ordinals count from 0.",
  );
}
