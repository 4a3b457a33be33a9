import { expect, test } from "vitest";
import { internalError } from "../../src/errors.ts";
import { serve } from "../../src/server/index.ts";
import { checkOptions, completeLimits } from "../../src/server/options.ts";
import { statusOf } from "../../src/server/status.ts";
import { testServer } from "./support.ts";

test.each(["127.0.0.1", "127.8.9.10", "::1", "0:0:0:0:0:0:0:1", "::ffff:127.0.0.1", "localhost"])(
  "%s needs no token",
  (host) => {
    expect(() => checkOptions({ data: ".", host })).not.toThrow();
  },
);

test.each(["0.0.0.0", "::", "192.0.2.1", "::ffff:192.0.2.1", "127.0.0.1.example", "localhost.example", "0"])(
  "%s needs a token",
  (host) => {
    expect(() => checkOptions({ data: ".", host })).toThrow("is not a loopback address, and there is no token");
    expect(() => checkOptions({ data: ".", host, token: "a".repeat(16) })).not.toThrow();
  },
);

test.each([
  [{ token: "" }, "at least 16"],
  [{ token: "sixteen and a space" }, "visible ASCII"],
  [{ port: 70000 }, "port cannot be 70000"],
  [{ host: "" }, "host cannot be"],
  [{ data: undefined }, "data cannot be"],
  [{ allowWrite: "no" }, "allowWrite cannot be"],
])("the options %o are refused", (options, message) => {
  expect(() => checkOptions({ data: ".", ...(options as object) })).toThrow(message);
});

test.each([
  [{ maxRunning: 0 }, "maxRunning cannot be 0"],
  [{ queryTimeout: 1e7 }, "queryTimeout cannot be"],
  [{ maxPlanSize: 2 ** 30 }, "maxPlanSize cannot be"],
  [{ timeout: 1 }, 'there is no limit "timeout"'],
])("the limits %o are refused", (limits, message) => {
  expect(() => completeLimits(limits as object)).toThrow(message);
});

test("a server that cannot start says why", async () => {
  const { server, data } = await testServer();
  await expect(serve({ data, port: Number(new URL(server.url).port) })).rejects.toThrow("the port is in use");
  await expect(serve({ data: `${data}/birds.csv`, port: 0 })).rejects.toThrow("there is no such folder");
  await expect(serve({ data, port: 0, tls: { cert: "a", key: "b" } })).rejects.toThrow("TLS certificate or key");
  await expect(serve({ data, port: 0, tls: { cert: "", key: "" } })).rejects.toThrow("TLS certificate or key");
});

test("the words of a fault of ours do not reach the client", () => {
  for (const fault of [new TypeError("at /srv/secret.js"), internalError("at /srv/secret.js")])
    expect(statusOf(fault).details).toMatch(/^the server met a fault of its own[^/]*$/);
});
