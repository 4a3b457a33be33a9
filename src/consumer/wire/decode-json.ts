// The protobuf library recurses for each message, and refuses an `Any` whose schema it lacks. This does neither.
import { MAX_NODES, tooManyNodes } from "../../plan/limits.ts";
import { Fault } from "../problems.ts";
import { decodeAny, fieldNamed, isObject, type JsonObject, liftValue } from "./json-forms.ts";
import { jsonScalar } from "./json-scalar.ts";
import {
  type Draft,
  type FieldLayout,
  layoutOf,
  type Place,
  pathOf,
  store,
  type UnknownFieldListener,
} from "./layout.ts";
import { parseJson } from "./parse-json.ts";

/** A message that has its place, and is still to be filled in. */
interface Pending extends Place {
  readonly type: string;
  readonly json: JsonObject;
  readonly draft: Draft;
}

const SHOWN_LENGTH = 60;

export function decodeJson(type: string, text: string, onUnknown: UnknownFieldListener, file?: string): Draft {
  const json = parseJson(text, file);
  if (!isObject(json)) throw malformed(`${file ?? "the input"} is not a JSON object`, undefined);
  const draft = { ...layoutOf(type).defaults };
  const queue: Pending[] = [{ parent: undefined, field: undefined, index: 0, type, json, draft }];
  for (const message of queue) {
    fill(message, queue, onUnknown);
    if (queue.length > MAX_NODES) throw tooManyNodes();
  }
  return draft;
}

function fill(message: Pending, queue: Pending[], onUnknown: UnknownFieldListener): void {
  const layout = layoutOf(message.type);
  for (const key in message.json) {
    const field = fieldNamed(layout, key);
    if (!field) {
      onUnknown(key, layout.name, () => pathOf(message));
      continue;
    }
    const json = liftValue(field, message.json[key]);
    if (json === null) continue;
    checkUnset(message, field, key);
    if (!field.repeated) readValue(message, field, json, 0, queue);
    else if (Array.isArray(json)) for (const [i, item] of json.entries()) readValue(message, field, item, i, queue);
    else throw malformed(`expected an array, not ${show(json)}`, pathOf(message, field.name));
  }
}

function checkUnset(message: Pending, { name, property, oneof }: FieldLayout, key: string): void {
  const chosen = oneof && (message.draft[oneof] as { case?: string }).case;
  const rival = key !== property && property in message.json ? property : chosen;
  if (!rival) return;
  // A fetch may give its count both as a number and as an expression, for the sake of older readers.
  if (message.type === "FetchRel") return;
  throw malformed(`"${rival}" and "${key}" cannot both be set`, pathOf(message, name));
}

function readValue(parent: Pending, field: FieldLayout, json: unknown, index: number, queue: Pending[]): void {
  const { type, kind } = field;
  let value: unknown;
  if (kind !== "message" || !isObject(json)) value = jsonScalar(field, json);
  else if (type === "Any") value = decodeAny(json);
  else {
    const draft = { ...layoutOf(type).defaults };
    queue.push({ parent, field, index, type, json, draft });
    value = draft;
  }
  if (value === undefined) throw malformed(`${show(json)} is not a valid ${type}`, pathOf({ parent, field, index }));
  store(parent.draft, field, value);
}

function show(json: unknown): string {
  if (typeof json === "object" && json !== null) return Array.isArray(json) ? "an array" : "this object";
  return JSON.stringify(typeof json === "string" ? json.slice(0, SHOWN_LENGTH) : json);
}

function malformed(reason: string, path: string | undefined): Fault {
  return new Fault("malformed", reason, path, "Write it in protobuf's JSON form: proto/ has the schema.");
}
