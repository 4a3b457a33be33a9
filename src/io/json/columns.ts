// From tokens to vectors. A column is given as the token of each row, or `ABSENT`.
import { decodeText } from "../../columns/bytes.ts";
import { bytesVector, type ListVector, listVector, structVector, type Vector } from "../../columns/vector.ts";
import { isText, itemTypeOf } from "../../types/classes.ts";
import { quote } from "../../types/quote.ts";
import type { Field, ListType, MapType } from "../../types/type.ts";
import { TextFault } from "../text/fault.ts";
import type { DateOrder } from "../text/options.ts";
import { misfit, parseCells, SAMPLE_HINT, type TextColumn } from "../text/parse-cells.ts";
import type { Shape } from "./shape.ts";
import { ARRAY, ESCAPED_STRING, NULL, OBJECT, type Tape } from "./tape.ts";
import { Keys, tokenText, unescapeToken } from "./tokens.ts";

const ABSENT = -1;
const NO_WORDS: ReadonlySet<string> = new Set();

/** A place in the records, and what to read there. */
export interface JsonColumn extends Field {
  readonly shape: Shape | undefined;
  readonly inferred: boolean;
  /** The order of dates whose own column does not show it. */
  readonly dateOrder: DateOrder | undefined;
}

/**
 * For each of the wanted keys, the token of its value in each object. A key that is not among `keys` is refused if
 * `isClosed`, as its values would be lost unnoticed.
 */
export function memberTokens(
  tape: Tape,
  objects: Int32Array,
  keys: Keys,
  wanted: readonly number[],
  isClosed: boolean,
): Int32Array[] {
  const members = new Array<Int32Array | undefined>(keys.names.length).fill(undefined);
  for (const index of wanted) members[index] = new Int32Array(objects.length).fill(ABSENT);
  const { nexts } = tape;
  for (let row = 0; row < objects.length; row++) {
    const object = objects[row];
    if (object === ABSENT) continue;
    for (let key = object + 1, index = -1; key < nexts[object]; key = nexts[key + 1]) {
      index = keys.find(tape, key, index + 1);
      const value = tape.kinds[key + 1] === NULL ? ABSENT : key + 1;
      if (index < 0 && isClosed && value !== ABSENT) throw lateField(tape, key);
      const tokens = index < 0 ? undefined : members[index];
      if (tokens) tokens[row] = value;
    }
  }
  return wanted.map((index) => members[index] as Int32Array);
}

export function readColumn(tape: Tape, tokens: Int32Array, column: JsonColumn): Vector {
  const { type, name, shape } = column;
  const valid = tokens.includes(ABSENT) ? Uint8Array.from(tokens, (token) => Number(token !== ABSENT)) : undefined;
  if (type.kind !== "struct" && type.kind !== "list" && type.kind !== "map") {
    return readScalars(tape, tokens, valid, textColumn(column));
  }
  // A map is an object, or an array of its entries as we write it when its keys are not text.
  if (type.kind === "map" && tokens.some((token) => token !== ABSENT && tape.kinds[token] === ARRAY)) {
    return readColumn(tape, tokens, { ...column, type: { kind: "list", element: itemTypeOf(type), nullable: true } });
  }
  const kind = type.kind === "list" ? ARRAY : OBJECT;
  const stray = tokens.find((token) => token !== ABSENT && tape.kinds[token] !== kind);
  if (stray !== undefined) throw misfitToken(tape, stray, textColumn(column));
  if (type.kind !== "struct") return readItems(tape, tokens, valid, column, type);
  const keys = new Keys(type.fields.map((field) => field.name));
  const members = memberTokens(tape, tokens, keys, [...type.fields.keys()], column.inferred);
  const fields = type.fields.map((field, i) =>
    readColumn(tape, members[i], {
      ...column,
      ...field,
      name: `${name}.${field.name}`,
      shape: shape?.member(field.name),
    }),
  );
  return structVector(tokens.length, fields, valid);
}

function readItems(
  tape: Tape,
  tokens: Int32Array,
  valid: Uint8Array | undefined,
  column: JsonColumn,
  type: ListType | MapType,
): ListVector {
  const offsets = new Int32Array(tokens.length + 1);
  const children: number[] = [];
  const stride = type.kind === "map" ? 2 : 1;
  for (let row = 0; row < tokens.length; row++) {
    const end = tokens[row] === ABSENT ? 0 : tape.nexts[tokens[row]];
    for (let child = tokens[row] + 1; child < end; child = tape.nexts[child]) {
      children.push(tape.kinds[child] === NULL ? ABSENT : child);
    }
    offsets[row + 1] = children.length / stride;
  }
  const read = (part: JsonColumn["type"], first: number, shape?: Shape): Vector => {
    const own = Int32Array.from({ length: children.length / stride }, (_, i) => children[stride * i + first]);
    return readColumn(tape, own, { ...column, type: part, shape });
  };
  const items =
    type.kind === "list"
      ? read(type.element, 0, column.shape?.items)
      : structVector(children.length / 2, [read(type.key, 0), read(type.value, 1)]);
  return listVector(items, offsets.subarray(0, tokens.length), offsets.subarray(1), valid);
}

/** As text, a number keeps its spelling and an object or array its JSON. */
function readScalars(tape: Tape, tokens: Int32Array, valid: Uint8Array | undefined, column: TextColumn): Vector {
  const starts = new Int32Array(tokens.length);
  const ends = new Int32Array(tokens.length);
  const takesAnything = isText(column.type);
  for (let row = 0; row < tokens.length; row++) {
    const token = tokens[row];
    if (token === ABSENT) continue;
    const kind = tape.kinds[token];
    if (kind === ESCAPED_STRING) unescapeToken(tape, token);
    else if (kind >= OBJECT && !takesAnything) throw misfitToken(tape, token, column);
    starts[row] = tape.starts[token];
    ends[row] = tape.ends[token];
  }
  return parseCells(bytesVector(tape.bytes, starts, ends, valid), column, tape.offset);
}

function textColumn({ name, type, shape, inferred, dateOrder }: JsonColumn): TextColumn {
  const order = shape?.scalars?.dateOrder ?? dateOrder;
  return { name, type, spelling: { decimalMark: ".", dateOrder: order, nullWords: NO_WORDS, inferred } };
}

function misfitToken({ bytes, starts, ends, offset }: Tape, token: number, column: TextColumn): TextFault {
  return misfit(decodeText(bytes, starts[token], ends[token]), column, offset + starts[token]);
}

function lateField(tape: Tape, key: number): TextFault {
  const reason = `the key ${quote(tokenText(tape, key))} first appears after the part that the schema was inferred from`;
  return new TextFault(tape.offset + tape.starts[key], reason, SAMPLE_HINT);
}
