import { BlockList, isIP } from "node:net";
import { availableParallelism } from "node:os";
import { SubstraitError } from "../errors.ts";
import { checkRules, count, type Rule, type Rules } from "../io/option-rules.ts";
import { MAX_PLAN_BYTES } from "../plan/limits.ts";
import type { QueryLogEntry } from "./query-log.ts";

export interface ServeOptions {
  /** A folder that offers each `NAME.ext` or `NAME/` in it as the table `NAME`. Plans can read nothing else. */
  readonly data: string;
  /** By default 127.0.0.1. Any but a loopback address needs a token. */
  readonly host?: string;
  /** By default 31337. With 0, any that is free. */
  readonly port?: number;
  /** What clients must send as `authorization: Bearer TOKEN`. */
  readonly token?: string;
  /** The certificate chain and its private key, as PEM. */
  readonly tls?: { readonly cert: string | Uint8Array; readonly key: string | Uint8Array };
  /** Whether plans may create, change and drop the tables of `data`. */
  readonly allowWrite?: boolean;
  readonly limits?: Partial<ServerLimits>;
  /** Called once for each query, when it has ended. */
  readonly log?: (entry: QueryLogEntry) => void;
}

export interface ServerLimits {
  /** The bytes of a plan, and those of its parameters. */
  readonly maxPlanSize: number;
  /** How many queries run at once, each in a process of its own. */
  readonly maxRunning: number;
  /** How many more wait for their turn. */
  readonly maxQueued: number;
  /** How many tickets and prepared plans are kept. */
  readonly maxHandles: number;
  /** The bytes that one query's sorts, aggregates and joins may hold. Past that they spill to disk, or fail. */
  readonly memoryLimit: number;
  /** The seconds that a call may take, waiting and streaming included. */
  readonly queryTimeout: number;
  /** The seconds for which a client may leave its result unread. */
  readonly stallTimeout: number;
  /** The seconds within which a ticket must be used. */
  readonly ticketTimeout: number;
  /** The seconds for which a prepared plan is kept after its last use. */
  readonly preparedTimeout: number;
  /** The seconds that `close` gives running queries to finish. */
  readonly shutdownTimeout: number;
}

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 31337;

export const DEFAULT_LIMITS: ServerLimits = {
  maxPlanSize: 16 * 2 ** 20,
  maxRunning: Math.max(4, availableParallelism()),
  maxQueued: 64,
  maxHandles: 10_000,
  memoryLimit: 512 * 2 ** 20,
  queryTimeout: 300,
  stallTimeout: 60,
  ticketTimeout: 60,
  preparedTimeout: 3600,
  shutdownTimeout: 20,
};

/** A longer timer would overflow, and fire at once. */
const MOST_SECONDS = 2_000_000;
const SECONDS: Rule = [
  (value: number) => Number.isFinite(value) && value > 0 && value <= MOST_SECONDS,
  `a number of seconds above 0 and at most ${MOST_SECONDS}`,
];

const LIMIT_RULES: Required<Rules<ServerLimits>> = {
  maxPlanSize: between(1, MAX_PLAN_BYTES),
  maxRunning: count(1),
  maxQueued: count(0),
  maxHandles: count(1),
  memoryLimit: count(1),
  queryTimeout: SECONDS,
  stallTimeout: SECONDS,
  ticketTimeout: SECONDS,
  preparedTimeout: SECONDS,
  shutdownTimeout: SECONDS,
};

const TEXT: Rule = [(value: string) => typeof value === "string" && value !== "", "a string that is not empty"];
const FLAG: Rule = [(value: boolean) => typeof value === "boolean", "true or false"];
const RULES: Rules<ServeOptions> = { data: TEXT, host: TEXT, port: between(0, 65535), allowWrite: FLAG };

/** Refuses what is wrong or unsafe, before anything is opened. */
export function checkOptions(options: ServeOptions): void {
  const { data, host = DEFAULT_HOST, token } = options;
  checkRules({ ...options, data: data ?? "" }, RULES, "usage");
  if (token !== undefined && !(typeof token === "string" && /^[!-~]{16,}$/.test(token))) {
    throw new SubstraitError("usage", "the token must be at least 16 visible ASCII characters", {
      hint: "Make one with `openssl rand -hex 32`.",
    });
  }
  if (token === undefined && !isLoopback(host)) {
    throw new SubstraitError("usage", `${host} is not a loopback address, and there is no token`, {
      hint: "Give one with --token-file, SUBSTRAIT_TOKEN or the `token` option.",
    });
  }
}

export function completeLimits(given: Partial<ServerLimits> = {}): ServerLimits {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const unknown = stated.find(([name]) => !Object.hasOwn(DEFAULT_LIMITS, name));
  if (unknown) {
    const hint = `Choose from: ${Object.keys(DEFAULT_LIMITS).join(", ")}.`;
    throw new SubstraitError("usage", `there is no limit ${JSON.stringify(unknown[0])}`, { hint });
  }
  checkRules(given, LIMIT_RULES, "usage");
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(stated) };
}

/** No name but localhost is trusted, since what another resolves to can change. */
export function isLoopback(host: string): boolean {
  const version = isIP(host);
  if (version === 0) return host === "localhost";
  const loopback = new BlockList();
  loopback.addSubnet("127.0.0.0", 8);
  loopback.addAddress("::1", "ipv6");
  return loopback.check(host, version === 4 ? "ipv4" : "ipv6");
}

function between(least: number, most: number): Rule {
  const accepts = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return [accepts, `a whole number from ${least} to ${most}`];
}
