import { INTEGER_RANGES, isInteger, valueClassOf } from "../../../src/types/classes.ts";
import { decimalType, type Field, simpleType, type Type, type TypeParameter } from "../../../src/types/type.ts";
import type { Payload, Value } from "../../../src/types/value.ts";
import type { Random } from "./random.ts";

/** An extension that no catalog declares. */
export const USER_URN = "extension:org.example:things";

const NAMES = ["a", "b", "id", "total", "no", "null", "1e3", "007", "select", "two words", "größe", 'say "hi"', "x.y"];
const TEXTS = [
  "",
  "plain",
  "no",
  "007",
  "it's",
  'a "b"',
  "line\nbreak",
  " padded ",
  "é😀",
  "#: [x], {y}",
  "back\\slash",
];
const FLOATS = [0, -0, 1.5, -1e-7, 1e21, 0.1, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
const PLAIN_KINDS = ["boolean", "i8", "i16", "i32", "i64", "fp32", "fp64", "string", "binary", "date", "uuid"] as const;
const TIME_KINDS = ["precision_time", "precision_timestamp", "precision_timestamp_tz"] as const;

const arbitraryText = (random: Random) => random.pick(TEXTS);

const arbitraryBytes = (random: Random, least: number, most = least) =>
  Uint8Array.from(random.several(least, most, () => random.below(256)));

export function arbitraryPayload(random: Random): Payload {
  return { typeUrl: `type.example.org/things.${random.pick(["Note", "Cost"])}`, bytes: arbitraryBytes(random, 0, 6) };
}

export function arbitraryNames(random: Random, count: number): string[] {
  return random.shuffled([...NAMES, ...Array.from({ length: count }, (_, i) => `c${i}`)]).slice(0, count);
}

export function arbitraryFields(random: Random, depth = 2): Field[] {
  const types = random.several(1, 4, () => arbitraryType(random, depth));
  return arbitraryNames(random, types.length).map((name, i) => ({ name, type: types[i] }));
}

export function arbitraryType(random: Random, depth = 2): Type {
  const type = depth > 0 && random.below(5) === 0 ? compoundType(random, depth - 1) : scalarType(random);
  const variation = random.maybe(() => ({ urn: USER_URN, name: random.pick(["big", "packed"]) }), 8);
  return { ...type, nullable: random.flag(), ...(variation && { variation }) };
}

function scalarType(random: Random): Type {
  const precision = random.pick([0, 3, 6, 6, 9]);
  return random.oneOf<Type>(
    () => simpleType(random.pick(["boolean", "i32", "i64", "string"])),
    () => simpleType(random.pick(PLAIN_KINDS)),
    () => simpleType(random.pick([...PLAIN_KINDS, "interval_year", "u8", "u16", "u32", "u64"])),
    () => ({
      kind: random.pick(["fixedchar", "varchar", "fixedbinary"]),
      length: 1 + random.below(4),
      nullable: false,
    }),
    () => ({ kind: random.pick([...TIME_KINDS, "interval_day", "interval_compound"]), precision, nullable: false }),
    () => decimalType(random.pick([9, 18, 38]), random.pick([0, 2, 9])),
  );
}

function compoundType(random: Random, depth: number): Type {
  const inner = () => arbitraryType(random, depth);
  const parameter = () =>
    random.pick<TypeParameter>([
      { kind: "null" },
      { kind: "type", value: scalarType(random) },
      { kind: "boolean", value: random.flag() },
      { kind: "integer", value: BigInt(random.below(100)) },
      { kind: "enum", value: "FAST" },
      { kind: "string", value: arbitraryText(random) },
    ]);
  return random.oneOf<Type>(
    () => ({ kind: "struct", fields: arbitraryFields(random, depth), nullable: false }),
    () => ({ kind: "list", element: inner(), nullable: false }),
    () => ({ kind: "map", key: simpleType(random.pick(["string", "i32"])), value: inner(), nullable: false }),
    () => {
      const parameters = random.several(0, 2, parameter);
      return { kind: "user_defined", urn: USER_URN, name: "shape", parameters, nullable: false };
    },
  );
}

export function arbitraryValue(random: Random, type: Type): Value {
  return type.nullable && random.below(5) === 0 ? null : presentValue(random, type);
}

export function presentValue(random: Random, type: Type): Value {
  const signed = (limit: number) => random.below(2 * limit) - limit;
  const ticks = (seconds: number) => {
    const perSecond = 10 ** (type as { precision: number }).precision;
    return BigInt(seconds) * BigInt(perSecond) + BigInt(random.below(perSecond));
  };
  if (isInteger(type)) {
    const value = random.pick([...INTEGER_RANGES[type.kind], 0n, 1n, BigInt(random.below(128))]);
    return valueClassOf(type) === "number" ? Number(value) : value;
  }
  switch (type.kind) {
    case "boolean":
      return random.flag();
    case "fp32":
      return Math.fround(random.pick(FLOATS));
    case "fp64":
      return random.pick(FLOATS);
    case "string":
      return arbitraryText(random);
    case "varchar":
      return [...arbitraryText(random)].slice(0, type.length).join("");
    case "fixedchar":
      return [...`${arbitraryText(random)}wxyz`].slice(0, type.length).join("");
    case "binary":
      return arbitraryBytes(random, 0, 4);
    case "fixedbinary":
      return arbitraryBytes(random, type.length);
    case "uuid":
      return arbitraryBytes(random, 16);
    case "date":
      return signed(30_000);
    case "interval_year":
      return signed(100);
    case "decimal":
      return random.pick([0n, 1500n, -1n, 10n ** BigInt(type.precision) - 1n, 1n - 10n ** BigInt(type.precision)]);
    case "precision_time":
      return ticks(random.below(86_400));
    case "precision_timestamp":
    case "precision_timestamp_tz":
      return ticks(signed(2 ** 31));
    case "interval_day":
      return ticks(signed(1_000_000));
    case "interval_compound":
      return [signed(100), signed(100), ticks(signed(100_000))];
    case "struct":
      return type.fields.map((field) => arbitraryValue(random, field.type));
    case "list":
      return random.several(0, 3, () => arbitraryValue(random, type.element));
    case "map":
      return random.several(0, 2, (i) => [
        type.key.kind === "string" ? `k${i}` : i,
        arbitraryValue(random, type.value),
      ]);
    case "user_defined": {
      const part = scalarType(random);
      return random.flag() ? arbitraryPayload(random) : { fields: [{ type: part, value: presentValue(random, part) }] };
    }
    default:
      throw new Error(`${type.kind} has no values`);
  }
}
