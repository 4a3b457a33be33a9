// The protobuf library recurses for each message, so it cannot read a long chain of `or`. This keeps its own stack.
import { MAX_NODES, tooManyNodes } from "../../plan/limits.ts";
import { Fault } from "../problems.ts";
import { ByteReader, DELIMITED, EncodingError, FIXED32, FIXED64, VARINT } from "./byte-reader.ts";
import {
  type Draft,
  type FieldLayout,
  layoutOf,
  type MessageLayout,
  type Place,
  pathOf,
  store,
  type UnknownFieldListener,
} from "./layout.ts";

interface Frame extends Place {
  readonly parent: Frame | undefined;
  readonly layout: MessageLayout;
  readonly draft: Draft;
  readonly end: number;
}

export function decodeBinary(type: string, bytes: Uint8Array, onUnknown: UnknownFieldListener, file?: string): Draft {
  const reader = new ByteReader(bytes);
  const layout = layoutOf(type);
  const draft = { ...layout.defaults };
  let frame: Frame = { parent: undefined, field: undefined, index: 0, layout, draft, end: bytes.length };
  let messages = 0;
  try {
    while (reader.position < bytes.length) {
      while (frame.parent && reader.position === frame.end) frame = frame.parent;
      reader.end = frame.end;
      const inner = readField(reader, frame, onUnknown);
      if (inner && ++messages > MAX_NODES) throw tooManyNodes();
      frame = inner ?? frame;
    }
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    const reason = `${file ?? "the input"} is not a whole binary ${type}: at byte ${reader.position}, ${error.message}`;
    const hint = "Check that it is the right file, and was neither cut off nor copied as text.";
    throw new Fault("malformed", reason, pathOf(frame) || undefined, hint);
  }
  return draft;
}

/** Reads one field. For a message, it only opens the frame in which the fields that follow belong. */
function readField(reader: ByteReader, frame: Frame, onUnknown: UnknownFieldListener): Frame | undefined {
  const tag = reader.uint32();
  const [number, wireType] = [tag >>> 3, tag & 7];
  if (number === 0) throw new EncodingError("a field has the number 0");
  const field = frame.layout.byNumber[number];
  if (!field) {
    reader.skip(wireType);
    onUnknown(String(number), frame.layout.name, () => pathOf(frame));
  } else if (wireType === wireTypeOf(field)) {
    if (field.kind === "message") return enter(frame, field, reader.fieldEnd());
    store(frame.draft, field, reader.scalar(field.kind));
  } else if (wireType === DELIMITED && field.repeated && field.kind !== "message") {
    reader.end = reader.fieldEnd();
    while (reader.position < reader.end) store(frame.draft, field, reader.scalar(field.kind));
  } else {
    throw new EncodingError(`${frame.layout.name}.${field.name} is not encoded as a ${field.type}`);
  }
  return undefined;
}

function wireTypeOf({ kind }: FieldLayout): number {
  if (kind === "message" || kind === "string" || kind === "bytes") return DELIMITED;
  if (kind === "double") return FIXED64;
  return kind === "float" ? FIXED32 : VARINT;
}

function enter(parent: Frame, field: FieldLayout, end: number): Frame {
  const layout = layoutOf(field.type);
  const index = field.repeated ? (parent.draft[field.property] as unknown[]).length : 0;
  const draft = earlierPart(parent.draft, field) ?? { ...layout.defaults };
  store(parent.draft, field, draft);
  return { parent, field, index, layout, draft, end };
}

/** A message that is given twice is the two merged. */
function earlierPart(draft: Draft, { repeated, oneof, property }: FieldLayout): Draft | undefined {
  if (!oneof) return repeated ? undefined : (draft[property] as Draft | undefined);
  const chosen = draft[oneof] as { case?: string; value?: Draft };
  return chosen.case === property ? chosen.value : undefined;
}
