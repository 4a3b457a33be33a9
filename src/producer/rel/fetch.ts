import { create, type DescField, type UnknownField } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import * as pb from "../../gen/proto/substrait/algebra_pb.ts";
import type { Expr } from "../../plan/expr.ts";
import { literal } from "../../plan/make-expr.ts";
import type { Fetch, TopN } from "../../plan/rel.ts";
import { simpleType } from "../../types/type.ts";
import { writeSorts } from "../expr/call.ts";
import { writeExpr } from "../expr/expression.ts";
import { integerOf } from "../expr/literal.ts";
import { has } from "../target.ts";
import type { Wire } from "../wire.ts";
import type { Parts } from "./relation.ts";

/** What the integer fields hold for no offset and for all rows. */
const NO_OFFSET = 0n;
const ALL_ROWS = -1n;
/** Before a count could say "all": more rows than there can be, with room to add an offset. */
const COUNTLESS = 2n ** 61n;

/** An offset or a count in both of its forms. It lacks `expr` if it has no effect, and `integer` if it is computed. */
interface Amount {
  readonly expr?: Expr;
  readonly integer?: bigint;
}

function amountOf(expr: Expr | undefined, none: bigint): Amount {
  if (!expr || (expr.kind === "literal" && expr.value === null)) return { integer: none };
  const integer = integerOf(expr);
  if (integer === undefined || integer < 0n) return { expr };
  return { integer, expr: integer === none ? undefined : literal(simpleType("i64"), integer) };
}

export function writeFetch(rel: Fetch, { annotated, inputs, context }: Parts): pb.FetchRel {
  const offset = amountOf(rel.offset, NO_OFFSET);
  const count = amountOf(rel.count, has(context.target, "FetchRel.count of -1") ? ALL_ROWS : COUNTLESS);
  const integers = has(context.target, "FetchRel.count");
  const fetch = create(pb.FetchRelSchema, {
    ...annotated,
    input: inputs[0],
    offsetMode:
      integers && offset.integer
        ? { case: "offset", value: offset.integer }
        : offset.expr && { case: "offsetExpr", value: writeExpr(offset.expr, context) },
    countMode:
      integers && count.integer !== undefined
        ? { case: "count", value: count.integer }
        : count.expr && { case: "countExpr", value: writeExpr(count.expr, context) },
  });
  if (context.target.named) return fetch;
  // substrait-java 0.89 reads only the integers, and takes a missing count for 0. Releases that have both forms keep
  // the one that comes last, which unknown fields do; later ones skip them.
  const { field } = pb.FetchRelSchema;
  const $unknown = [...trailing(field.offset, offset.integer || undefined), ...trailing(field.count, count.integer)];
  return { ...fetch, $unknown };
}

function trailing({ number }: DescField, value: bigint | undefined): UnknownField[] {
  if (value === undefined) return [];
  return [{ no: number, wireType: WireType.Varint, data: new BinaryWriter().int64(value).finish() }];
}

export function writeTopN(rel: TopN, { annotated, inputs, context }: Parts): Wire<pb.TopNRel> {
  return {
    ...annotated,
    input: inputs[0],
    sorts: writeSorts(rel.sorts, context),
    offset: rel.offset && writeExpr(rel.offset, context),
    count: rel.count && writeExpr(rel.count, context),
    mode: rel.withTies ? pb.FetchMode.WITH_TIES : pb.FetchMode.ROWS_ONLY,
  };
}
