import { findName } from "../../types/names.ts";
import { asNullable, type Field, simpleType, type Type } from "../../types/type.ts";
import { TextFault } from "../text/fault.ts";
import { BOOLEAN as BOOLEAN_READING, Guess, MOMENT, POINT_NUMBER, TIME } from "../text/guess.ts";
import { ARRAY, BOOLEAN, ESCAPED_STRING, NULL, NUMBER, OBJECT, type Tape } from "./tape.ts";
import { Keys, tokenText, unescapeToken } from "./tokens.ts";

const MAX_COLUMNS = 10_000;
/** An object with more keys than this over all records is a lookup table, not a struct. */
const MAX_STRUCT_FIELDS = 1000;
const NO_WORDS: ReadonlySet<string> = new Set();

/** What the values at one place in the records have been like. Values of several kinds make it text. */
export class Shape {
  readonly #readings: number;
  readonly #isRecord: boolean;
  scalars: Guess | undefined;
  items: Shape | undefined;
  keys: Keys | undefined;
  members: Shape[] = [];
  #isTooWide = false;

  constructor(readings: number, isRecord = false) {
    this.#readings = readings;
    this.#isRecord = isRecord;
  }

  learn(tape: Tape, token: number): void {
    const kind = tape.kinds[token];
    if (kind === OBJECT) this.#learnMembers(tape, token);
    else if (kind === ARRAY) {
      this.items ??= new Shape(this.#readings);
      for (let item = token + 1; item < tape.nexts[token]; item = tape.nexts[item]) this.items.learn(tape, item);
    } else if (kind !== NULL) {
      this.scalars ??= new Guess(this.#readings, NO_WORDS);
      if (!this.scalars.isOpen) return;
      if (kind === ESCAPED_STRING) unescapeToken(tape, token);
      const allowed = kind === NUMBER ? POINT_NUMBER : kind === BOOLEAN ? BOOLEAN_READING : MOMENT | TIME;
      this.scalars.add(tape.bytes, tape.starts[token], tape.ends[token], allowed);
    }
  }

  #learnMembers(tape: Tape, object: number): void {
    this.keys ??= new Keys();
    for (let key = object + 1, index = -1; key < tape.nexts[object] && !this.#isTooWide; key = tape.nexts[key + 1]) {
      index = this.keys.find(tape, key, index + 1);
      if (index < 0) {
        index = this.keys.add(tokenText(tape, key));
        this.members.push(new Shape(this.#readings));
        if (index === MAX_COLUMNS) throw tooManyColumns(tape.offset + tape.starts[key]);
        this.#isTooWide = !this.#isRecord && index === MAX_STRUCT_FIELDS;
      }
      this.members[index].learn(tape, key + 1);
    }
  }

  member(name: string): Shape | undefined {
    return this.members[this.keys?.names.indexOf(name) ?? -1];
  }

  /** Those of this place and of all within it. */
  guesses(): Guess[] {
    const inner = [this.items ?? [], this.members].flat().flatMap((shape) => shape.guesses());
    return this.scalars ? [this.scalars, ...inner] : inner;
  }

  fields(): Field[] {
    return this.keys?.names.map((name, i) => ({ name, type: this.members[i].type() })) ?? [];
  }

  type(): Type {
    const kinds = [this.scalars, this.items, this.keys].filter(Boolean).length;
    if (kinds > 1 || this.#isTooWide) return simpleType("string", true);
    if (this.items) return { kind: "list", element: this.items.type(), nullable: true };
    if (this.members.length > 0) return { kind: "struct", fields: this.fields(), nullable: true };
    return this.scalars?.type() ?? simpleType("unknown", true);
  }
}

/** A declared type under the names that the data has for its fields, which may differ in case or be left out. */
export function adoptNames(type: Type, shape: Shape | undefined): Type {
  if (type.kind === "list") return { ...type, element: adoptNames(type.element, shape?.items), nullable: true };
  if (type.kind !== "struct") return asNullable(type);
  const names = shape?.keys?.names ?? [];
  const fields = type.fields.map((field, position) => {
    const index = field.name === "" ? position : findName(names, field.name);
    return { name: names[index] ?? field.name, type: adoptNames(field.type, shape?.members[index]) };
  });
  return { ...type, fields, nullable: true };
}

function tooManyColumns(offset: number): TextFault {
  const reason = `the records have more than ${MAX_COLUMNS} different keys`;
  return new TextFault(offset, reason, "Each key is a column: turn keys that are data into values.");
}
