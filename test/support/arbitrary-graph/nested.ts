import type { Expr } from "../../../src/plan/expr.ts";
import { literal } from "../../../src/plan/make-expr.ts";
import type { Mask } from "../../../src/plan/mask.ts";
import {
  asNullable,
  type ListType,
  type MapType,
  type StructType,
  simpleType,
  type Type,
  withNullability,
} from "../../../src/types/type.ts";
import { anyExpr, anyNullable, exprOf } from "./exprs.ts";
import { arbitraryType, USER_URN } from "./types.ts";
import type { World } from "./world.ts";

const STRING = simpleType("string");

/** An expression that builds a struct, list or map, or takes one apart. */
export function nestedExpr(world: World): Expr {
  const { random } = world;
  if (random.below(4) === 0) return masked(world);
  let expr = random.flag() ? built(world) : anyExpr(world);
  while (random.below(3) > 0) expr = partOf(world, expr);
  return expr;
}

function built(world: World): Expr {
  const { random } = world;
  const variation = random.maybe(() => ({ urn: USER_URN, name: "packed" }), 4);
  const own = { nullable: random.flag(), ...(variation && { variation }) };
  const wanted = arbitraryType(random, 1);
  const values = random.several(1, 3, () => exprOf(world, wanted));
  const item = withNullability(wanted, anyNullable(values));
  return random.oneOf<Expr>(
    () => ({ kind: "nested", items: values, type: { kind: "list", element: item, ...own } }),
    () => {
      const items = values.flatMap((value, i) => [literal(STRING, `k${i}`), value]);
      return { kind: "nested", items, type: { kind: "map", key: STRING, value: item, ...own } };
    },
    () => {
      const items = random.several(1, 3, () => anyExpr(world));
      return { kind: "nested", items, type: { ...structOf(items.map(({ type }) => type)), ...own } };
    },
  );
}

function structOf(types: readonly Type[]): StructType {
  return { kind: "struct", fields: types.map((type) => ({ name: "", type })), nullable: false };
}

function partOf({ random }: World, input: Expr): Expr {
  const { type } = input;
  if (type.kind === "list")
    return { kind: "list_element", input, offset: random.below(5) - 2, type: asNullable(type.element) };
  if (type.kind === "map") {
    const key = literal(type.key, type.key.kind === "string" ? "k0" : 0);
    return { kind: "map_lookup", input, key, type: asNullable(type.value) };
  }
  if (type.kind !== "struct") return input;
  const index = random.below(type.fields.length);
  const field = type.fields[index].type;
  return { kind: "struct_field", input, index, type: type.nullable ? asNullable(field) : field };
}

/** Masks a struct of a list and a map of pairs, down to the second of each pair. */
function masked(world: World): Expr {
  const { random } = world;
  const typeOver = (item: Type) => {
    const list: ListType = { kind: "list", element: item, nullable: false };
    const map: MapType = { kind: "map", key: STRING, value: item, nullable: false };
    return [list, map];
  };
  const second: Mask = { kind: "struct", fields: [{ index: 1 }] };
  const items = [
    { kind: "element", offset: 1 },
    { kind: "slice", start: 2, end: 4 },
  ] as const;
  const keys = random.pick([{ key: "k0" }, { keyPattern: "k*" }]);
  const fields = [
    { index: 1, child: { kind: "list", items, child: second } },
    { index: 2, child: { kind: "map", ...keys, child: second } },
  ] as const;
  const input = exprOf(world, structOf([STRING, ...typeOver(structOf([simpleType("i32"), STRING]))]));
  const keepSingularStruct = random.flag();
  const type = withNullability(
    structOf(typeOver(keepSingularStruct ? structOf([STRING]) : STRING)),
    input.type.nullable,
  );
  return { kind: "masked", input, mask: { kind: "struct", fields }, keepSingularStruct, type };
}
