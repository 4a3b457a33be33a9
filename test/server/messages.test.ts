import { tableFromIPC } from "apache-arrow";
import { expect, test } from "vitest";
import { vectorFromValues } from "../../src/columns/values.ts";
import { frame, resultMessages } from "../../src/server/messages.ts";
import { simpleType } from "../../src/types/type.ts";
import { all } from "./client.ts";

const MIB = 2 ** 20;

async function send(lengths: number[]) {
  const type = simpleType("string");
  const values = lengths.map((length, i) => String(i).padEnd(length, "x"));
  const batch = { length: values.length, columns: [vectorFromValues(type, values)] };
  const messages = await all(resultMessages({ fields: [{ name: "text", type }] }, [batch]));
  const received = [...tableFromIPC(Buffer.concat(messages.map(frame))).getChildAt(0)!];
  expect(received.length === values.length && received.every((value, i) => value === values[i])).toBe(true);
  return messages.slice(1);
}

test("messages stay small when the rows suddenly grow, and grow back when they shrink", async () => {
  const messages = await send([...Array(5000).fill(5), ...Array(30).fill(MIB / 2), ...Array(5000).fill(5)]);
  expect(Math.max(...messages.map((message) => frame(message).length))).toBeLessThanOrEqual(2 * MIB);
  expect(messages.length).toBeLessThan(60);
});

test("a row that is too large for any message gets one to itself", async () => {
  const messages = await send([5, 5, 5 * MIB, 5]);
  expect(messages.filter(({ dataBody }) => dataBody.length > 2 * MIB).map(({ rows }) => rows)).toEqual([1]);
});
