import { ENUMS, type FieldRow, MESSAGES } from "../../gen/wire-layout.ts";

const SCALAR_DEFAULTS = {
  bool: false,
  int32: 0,
  uint32: 0,
  int64: 0n,
  uint64: 0n,
  float: 0,
  double: 0,
  string: "",
  bytes: new Uint8Array(),
} as const;

export type Scalar = keyof typeof SCALAR_DEFAULTS;

/** A message under construction, in the shape of its type in gen/proto. */
export type Draft = Record<string, unknown>;

export interface FieldLayout {
  readonly name: string;
  readonly property: string;
  readonly kind: Scalar | "enum" | "message";
  /** The name of the message or enum. */
  readonly type: string;
  readonly repeated: boolean;
  readonly oneof: string | undefined;
}

export interface MessageLayout {
  readonly name: string;
  readonly byNumber: readonly (FieldLayout | undefined)[];
  /** Under both spellings that JSON allows. */
  readonly byName: ReadonlyMap<string, FieldLayout>;
  readonly defaults: Readonly<Draft>;
}

/** Tells of a field that the schema does not have. */
export type UnknownFieldListener = (field: string, message: string, path: () => string) => void;

const NO_ITEMS: readonly unknown[] = Object.freeze([]);
const NO_CASE = Object.freeze({ case: undefined });

const layouts = new Map<string, MessageLayout>();

export function layoutOf(name: string): MessageLayout {
  let layout = layouts.get(name);
  if (!layout) {
    layout = buildLayout(name);
    layouts.set(name, layout);
  }
  return layout;
}

function buildLayout(name: string): MessageLayout {
  const byNumber: FieldLayout[] = [];
  const byName = new Map<string, FieldLayout>();
  const defaults: Draft = {};
  for (const row of MESSAGES[name]) {
    const [number, , , label] = row;
    const field = fieldLayout(row);
    byNumber[number] = field;
    byName.set(field.name, field).set(field.property, field);
    defaults[field.oneof ?? field.property] = label === "optional" ? undefined : defaultOf(field);
  }
  return { name, byNumber, byName, defaults };
}

function fieldLayout([, name, type, label]: FieldRow): FieldLayout {
  return {
    name,
    property: name.replace(/_(.)/g, (_, initial: string) => initial.toUpperCase()),
    kind: type in MESSAGES ? "message" : type in ENUMS ? "enum" : (type as Scalar),
    type,
    repeated: label === "repeated",
    oneof: label === "repeated" || label === "optional" ? undefined : label,
  };
}

function defaultOf({ kind, repeated, oneof }: FieldLayout): unknown {
  if (oneof) return NO_CASE;
  if (repeated) return NO_ITEMS;
  if (kind === "message") return undefined;
  return kind === "enum" ? 0 : SCALAR_DEFAULTS[kind];
}

/** Sets a field, or adds to a repeated one. */
export function store(draft: Draft, { property, repeated, oneof }: FieldLayout, value: unknown): void {
  if (oneof) draft[oneof] = { case: property, value };
  else if (!repeated) draft[property] = value;
  else if (draft[property] === NO_ITEMS) draft[property] = [value];
  else (draft[property] as unknown[]).push(value);
}

/** Where a message stands, as a chain up to the root. Only an error needs it spelt out. */
export interface Place {
  readonly parent: Place | undefined;
  readonly field: FieldLayout | undefined;
  readonly index: number;
}

const STEPS_AT_EACH_END = 40;

export function pathOf(place: Place, last?: string): string {
  const steps = last === undefined ? [] : [last];
  for (let at: Place | undefined = place; at?.field; at = at.parent) {
    steps.push(at.field.repeated ? `${at.field.name}[${at.index}]` : at.field.name);
  }
  if (steps.length > 2 * STEPS_AT_EACH_END)
    steps.splice(STEPS_AT_EACH_END, steps.length - 2 * STEPS_AT_EACH_END, "(...)");
  return steps.reverse().join(".");
}
