// JSON that the schema alone does not explain: forms of earlier releases, and `Any`.
import { tooDeep } from "../../plan/limits.ts";
import { decodeBase64 } from "./json-scalar.ts";
import type { Draft, FieldLayout, MessageLayout } from "./layout.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** The field of that name, now or in an earlier release. */
export function fieldNamed({ name, byName }: MessageLayout, key: string): FieldLayout | undefined {
  return byName.get(key) ?? (name === "Version" ? byName.get(`${key}_number`) : undefined);
}

/** The present form of a field that changed its type. */
export function liftValue({ name, kind }: FieldLayout, json: unknown): unknown {
  if (name === "optimization" && isObject(json)) return [json];
  if (name === "enum" && kind === "string" && isObject(json)) return json.specified ?? "";
  return json;
}

/**
 * JSON spells out the fields of an `Any`, which cannot be turned into bytes without their schema: they are kept as
 * text. Writers that lack the schema themselves put the bytes in `value`.
 */
export function decodeAny(json: JsonObject): Draft | undefined {
  const key = ["@type", "typeUrl", "type_url"].find((candidate) => candidate in json) ?? "";
  const { [key]: typeUrl = "", ...body } = json;
  const keys = Object.keys(body);
  if (typeof typeUrl !== "string" || (typeUrl === "" && keys.length > 0)) return undefined;
  const isWellKnown = key === "@type" && typeUrl.includes("/google.protobuf.");
  const value = keys.length === 1 && !isWellKnown ? exactBytes(body.value) : undefined;
  if (value || keys.length === 0) return { typeUrl, value: value ?? new Uint8Array() };
  return { typeUrl, value: new Uint8Array(), json: stringify(body) };
}

function exactBytes(json: unknown): Uint8Array | undefined {
  const isBase64 = typeof json === "string" && json.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(json);
  return isBase64 && btoa(atob(json)) === json ? decodeBase64(json) : undefined;
}

function stringify(body: JsonObject): string {
  try {
    return JSON.stringify(body);
  } catch {
    throw tooDeep();
  }
}
