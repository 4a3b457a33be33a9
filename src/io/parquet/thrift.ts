// Thrift's compact protocol. One declaration of a struct gives its reader, its writer and its TypeScript type.
// Fields that are not declared are skipped without being built, and no claimed size is allocated.
import { decodeText, encodeText } from "../../columns/bytes.ts";
import type { ByteCursor } from "../byte-cursor.ts";
import type { ByteSink } from "../byte-sink.ts";
import { damaged } from "../damage.ts";

const Wire = {
  Stop: 0,
  True: 1,
  False: 2,
  Byte: 3,
  I16: 4,
  I32: 5,
  I64: 6,
  Double: 7,
  Binary: 8,
  List: 9,
  Set: 10,
  Map: 11,
  Struct: 12,
} as const;
const MAX_DEPTH = 64;
/** A list's header holds its size if that is below this. */
const LONG_LIST = 15;

export interface Codec<T> {
  readonly wire: number;
  read(cursor: ByteCursor, wire: number): T;
  write(sink: ByteSink, value: T): void;
}

export type Decoded<C> = C extends Codec<infer T> ? T : never;

/** Only as a field: its value lies in the field's header. */
export const bool: Codec<boolean> = { wire: Wire.True, read: (_, wire) => wire === Wire.True, write: () => {} };
export const i8: Codec<number> = { wire: Wire.Byte, read: (cursor) => cursor.byte(), write: (sink, n) => sink.byte(n) };
export const i32: Codec<number> = {
  wire: Wire.I32,
  read: (cursor) => cursor.zigzag(),
  write: (sink, n) => sink.zigzag(n),
};
export const i64: Codec<number> = { ...i32, wire: Wire.I64 };

export const binary: Codec<Uint8Array> = {
  wire: Wire.Binary,
  read: (cursor) => cursor.take(cursor.varint()),
  write(sink: ByteSink, bytes: Uint8Array): void {
    sink.varint(bytes.length);
    sink.append(bytes);
  },
};

export const text: Codec<string> = {
  wire: Wire.Binary,
  read(cursor: ByteCursor): string {
    const size = cursor.varint();
    cursor.skip(size);
    return decodeText(cursor.bytes, cursor.at - size, cursor.at);
  },
  write: (sink, value) => binary.write(sink, encodeText(value)),
};

export function list<T>(item: Codec<T>): Codec<T[]> {
  return {
    wire: Wire.List,
    read(cursor: ByteCursor): T[] {
      const items: T[] = [];
      for (let left = listSize(cursor, cursor.byte()); left > 0; left--) items.push(item.read(cursor, item.wire));
      return items;
    },
    write(sink: ByteSink, items: T[]): void {
      sink.byte((Math.min(items.length, LONG_LIST) << 4) | item.wire);
      if (items.length >= LONG_LIST) sink.varint(items.length);
      for (const value of items) item.write(sink, value);
    },
  };
}

function listSize(cursor: ByteCursor, header: number): number {
  return header >> 4 === LONG_LIST ? cursor.varint() : header >> 4;
}

interface Member<T = unknown, Required extends boolean = boolean> {
  readonly id: number;
  readonly codec: Codec<T>;
  readonly isRequired: Required;
}

export function required<T>(id: number, codec: Codec<T>): Member<T, true> {
  return { id, codec, isRequired: true };
}

export function optional<T>(id: number, codec: Codec<T>): Member<T, false> {
  return { id, codec, isRequired: false };
}

type Shape<M extends Record<string, Member>> = {
  readonly [K in keyof M as M[K]["isRequired"] extends true ? K : never]: Decoded<M[K]["codec"]>;
} & { readonly [K in keyof M as M[K]["isRequired"] extends true ? never : K]?: Decoded<M[K]["codec"]> };

/** A struct or a union. Members are listed in the order of their ids. */
export function struct<M extends Record<string, Member>>(members: M): Codec<Shape<M>> {
  const all = Object.entries(members).map(([name, member]) => ({ name, ...member }));
  const needed = all.filter((member) => member.isRequired);
  const byId: (typeof all)[number][] = [];
  for (const member of all) byId[member.id] = member;
  return {
    wire: Wire.Struct,
    read(cursor: ByteCursor): Shape<M> {
      const value: Record<string, unknown> = {};
      for (let id = 0, header = cursor.byte(); header !== Wire.Stop; header = cursor.byte()) {
        id = header >> 4 === 0 ? cursor.zigzag() : id + (header >> 4);
        const wire = header & 15;
        const member = byId[id];
        if (member?.codec.wire === (wire === Wire.False ? Wire.True : wire))
          value[member.name] = member.codec.read(cursor, wire);
        else skip(cursor, wire, 0);
      }
      for (const { name } of needed) if (value[name] === undefined) throw damaged(`the metadata lacks its ${name}`);
      return value as Shape<M>;
    },
    write(sink: ByteSink, shape: Shape<M>): void {
      let last = 0;
      for (const { name, id, codec } of all) {
        const value = (shape as Record<string, unknown>)[name];
        if (value === undefined) continue;
        const wire = value === false ? Wire.False : codec.wire;
        sink.byte(id - last <= 15 ? ((id - last) << 4) | wire : wire);
        if (id - last > 15) sink.zigzag(id);
        codec.write(sink, value);
        last = id;
      }
      sink.byte(Wire.Stop);
    },
  };
}

function skip(cursor: ByteCursor, wire: number, depth: number): void {
  if (depth > MAX_DEPTH) throw damaged("the metadata is nested too deeply");
  if (wire === Wire.True || wire === Wire.False) return;
  if (wire === Wire.Byte) cursor.skip(1);
  else if (wire === Wire.I16 || wire === Wire.I32 || wire === Wire.I64) cursor.varint();
  else if (wire === Wire.Double) cursor.skip(8);
  else if (wire === Wire.Binary) cursor.skip(cursor.varint());
  else if (wire === Wire.List || wire === Wire.Set) {
    const header = cursor.byte();
    for (let left = listSize(cursor, header); left > 0; left--) skipItem(cursor, header & 15, depth);
  } else if (wire === Wire.Map) {
    const size = cursor.varint();
    const wires = size > 0 ? cursor.byte() : 0;
    for (let left = 2 * size; left > 0; left--) skipItem(cursor, left % 2 === 0 ? wires >> 4 : wires & 15, depth);
  } else if (wire === Wire.Struct) {
    for (let header = cursor.byte(); header !== Wire.Stop; header = cursor.byte()) {
      if (header >> 4 === 0) cursor.varint();
      skip(cursor, header & 15, depth + 1);
    }
  } else throw damaged("the metadata is not valid Thrift");
}

function skipItem(cursor: ByteCursor, wire: number, depth: number): void {
  skip(cursor, wire === Wire.True || wire === Wire.False ? Wire.Byte : wire, depth + 1);
}
