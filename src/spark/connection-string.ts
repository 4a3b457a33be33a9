import { type SubstraitError, usageError } from "../errors.ts";

export interface Endpoint {
  /** `host:port`. Unlike the connection string, it holds no secret and may be shown. */
  readonly address: string;
  readonly usesTls: boolean;
  readonly userId: string;
  readonly userAgent: string;
  /** Sent with every call. */
  readonly headers: ReadonlyMap<string, string>;
}

const DEFAULT_PORT = 15_002;
const FORM = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/(?:;(.*))?)?$/is;
const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|\[::1\])$/i;

/** Reads `sc://HOST:PORT/;name=value;...`. As in Spark's own clients, a parameter without a meaning is a header. */
export function parseConnectionString(text: string): Endpoint {
  const [, host, port = DEFAULT_PORT, rest = ""] = FORM.exec(text) ?? [];
  if (!host || Number(port) < 1 || Number(port) > 65_535) throw badString("is not of the form sc://HOST:PORT");
  const { token, use_ssl, user_id = "", user_agent = "substrait-ts", session_id, ...others } = parametersOf(rest);
  if (session_id !== undefined) throw badString("names a session, whose settings a plan must not change");
  const useSsl = use_ssl?.toLowerCase();
  if (useSsl !== undefined && useSsl !== "true" && useSsl !== "false")
    throw badString("has a use_ssl that is not true or false");
  // A token is never sent in the clear to another machine.
  const needsTls = token !== undefined && !LOOPBACK.test(host);
  if (needsTls && useSsl === "false") throw badString("has a token, which needs TLS, and use_ssl=false");
  const headers = new Map(Object.entries(others));
  if (token !== undefined) headers.set("authorization", `Bearer ${token}`);
  for (const [name, value] of headers) {
    if (!/^[\w.-]+(?<!-bin)$/.test(name) || !/^[ -~]*$/.test(value))
      throw badString("has a parameter that no header can hold");
  }
  return {
    address: `${host}:${port}`,
    usesTls: needsTls || useSsl === "true",
    userId: user_id,
    userAgent: user_agent,
    headers,
  };
}

function parametersOf(text: string): Record<string, string> {
  const pairs = text.split(";").filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.indexOf("=");
      if (at < 1) throw badString("has a parameter without a name or a value");
      try {
        return [pair.slice(0, at).toLowerCase(), decodeURIComponent(pair.slice(at + 1))];
      } catch {
        throw badString("has a % that starts no escape");
      }
    }),
  );
}

function badString(problem: string): SubstraitError {
  return usageError(`the Spark connection string ${problem}`, {
    hint: "Write it like sc://localhost:15002, or sc://spark.example.com:443/;use_ssl=true;token=SECRET.",
  });
}
