import { invalidPlan, usageError } from "../errors.ts";
import { checkPlanSize } from "../plan/limits.ts";

export type PlanInput = Uint8Array | ArrayBuffer | string;

export type PlanContent =
  { readonly form: "binary"; readonly bytes: Uint8Array } | { readonly form: "json" | "yaml"; readonly text: string };

/** A binary plan has a control character for a tag within its first few fields. */
const SNIFFED_BYTES = 1024;

/** Tells the three forms apart by content, and decodes text. It loads none of the readers. */
export function detectForm(input: PlanInput, file?: string): PlanContent {
  if (typeof input === "string") {
    checkPlanSize(input.length);
    return textContent(input.replace(/^\uFEFF/, ""), file);
  }
  const bytes = bytesOf(input);
  checkPlanSize(bytes.length);
  const encoding = textEncoding(bytes);
  return encoding ? textContent(decode(bytes, encoding, file), file) : { form: "binary", bytes };
}

function bytesOf(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw usageError("a plan must be given as bytes or text", {
    hint: "Pass a Uint8Array or a string. For a JSON object, call JSON.stringify first.",
  });
}

function textEncoding(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  if (head.every(isTextByte)) return "utf-8";
  const start = head.subarray(0, 16);
  if (start.every((byte, i) => (i % 2 === 0 ? isTextByte(byte) : byte === 0))) return "utf-16le";
  return start.every((byte, i) => (i % 2 === 1 ? isTextByte(byte) : byte === 0)) ? "utf-16be" : undefined;
}

function isTextByte(byte: number): boolean {
  return byte >= 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

function decode(bytes: Uint8Array, encoding: string, file: string | undefined): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw invalidPlan(`${file ?? "the plan"} is neither a binary plan nor valid ${encoding.toUpperCase()} text`, {
      hint: "Save it as UTF-8, or check that it is the right file.",
      cause,
    });
  }
}

function textContent(text: string, file: string | undefined): PlanContent {
  if (text.trim() === "") {
    throw invalidPlan(`${file ?? "the plan"} is empty`, { hint: "Check the step that was to write it." });
  }
  // JSON is YAML too, so a YAML plan may be written in it. The protobuf form has no numeric "format".
  const isJson = /^\s*\{\s*("|\}|$)/.test(text) && !/"format"\s*:\s*\d/.test(text);
  return { form: isJson ? "json" : "yaml", text };
}
