import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { type Command, InvalidArgumentError } from "commander";
import { SubstraitError } from "../../errors.ts";
import { fileError } from "../../node/file-error.ts";
import {
  DEFAULT_HOST,
  DEFAULT_LIMITS,
  DEFAULT_PORT,
  isLoopback,
  type ServeOptions,
  type ServerLimits,
} from "../../server/options.ts";
import { parseSize, wholeNumber } from "../flags.ts";
import { addExamples } from "../help.ts";
import { interruption } from "../interrupt.ts";
import { print } from "../output.ts";
import { printWarning } from "../report.ts";

interface ServeFlags extends Partial<ServerLimits> {
  readonly data: string;
  readonly host: string;
  readonly port: number;
  readonly tokenFile?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly allowWrite?: boolean;
}

const LIMIT_FLAGS: Readonly<Record<keyof ServerLimits, readonly [unit: keyof typeof PARSERS, help: string]>> = {
  maxPlanSize: ["size", "the largest plan, and the most parameters"],
  maxRunning: ["count", "how many queries run at once"],
  maxQueued: ["count", "how many more may wait"],
  maxHandles: ["count", "how many tickets and prepared plans are kept"],
  memoryLimit: ["size", "a query spills to disk past this much"],
  queryTimeout: ["seconds", "the longest that a query may take"],
  stallTimeout: ["seconds", "how long a result may be left unread"],
  ticketTimeout: ["seconds", "how long a ticket is good for"],
  preparedTimeout: ["seconds", "how long an unused prepared plan is kept"],
  shutdownTimeout: ["seconds", "how long queries may go on after SIGTERM"],
};

const PARSERS = { size: parseSize, count: wholeNumber(0), seconds: parseSeconds };

export function define(command: Command): void {
  command
    .description("Run the plans that Arrow Flight SQL clients send. Each query is logged to standard error.")
    .requiredOption("--data <dir>", "offer each DIR/NAME.ext or DIR/NAME/ as the table NAME")
    .option("--host <host>", "where to listen; any but a loopback address needs a token", DEFAULT_HOST)
    .option("--port <number>", "the port, or 0 for any that is free", wholeNumber(0), DEFAULT_PORT)
    .option("--token-file <path>", "the bearer token that clients must send (default: $SUBSTRAIT_TOKEN)")
    .option("--tls-cert <path>", "the certificate chain, as PEM")
    .option("--tls-key <path>", "its private key, as PEM")
    .option("--allow-write", "let plans create, change and drop the tables of --data")
    .action(run);
  for (const [name, [unit, help]] of Object.entries(LIMIT_FLAGS)) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const value = DEFAULT_LIMITS[name as keyof ServerLimits];
    const shown = unit === "size" ? `${value / 2 ** 20}MiB` : value;
    command.option(`--${flag} <${unit}>`, `${help} (default: ${shown})`, PARSERS[unit]);
  }
  addExamples(command, [
    "substrait serve --data ./tables",
    "substrait serve --data ./tables --host 0.0.0.0 --token-file token --tls-cert cert.pem --tls-key key.pem",
  ]);
}

async function run({ data, host, port, tokenFile, tlsCert, tlsKey, allowWrite, ...limits }: ServeFlags): Promise<void> {
  const token = tokenFile === undefined ? process.env.SUBSTRAIT_TOKEN : (await readText(tokenFile)).trim();
  const tls = await readTls(tlsCert, tlsKey);
  const { serve } = await import("../../server/index.ts");
  const log = (entry: object): boolean => process.stderr.write(`${JSON.stringify(entry)}\n`);
  const server = await serve({ data, host, port, token, tls, allowWrite, limits, log });
  if (!tls && !isLoopback(host))
    printWarning({
      code: "no_tls",
      message: "without --tls-cert, the token and the data cross the network in the clear",
    });
  const stopped = once(interruption(), "abort");
  print(`listening on ${server.url}\n`);
  await stopped;
  await server.close();
}

async function readTls(certPath: string | undefined, keyPath: string | undefined): Promise<ServeOptions["tls"]> {
  if (certPath === undefined && keyPath === undefined) return undefined;
  if (certPath === undefined || keyPath === undefined)
    throw new SubstraitError("usage", "TLS needs both --tls-cert and --tls-key");
  return { cert: await readText(certPath), key: await readText(keyPath) };
}

function readText(path: string): Promise<string> {
  return readFile(path, "utf8").catch((error) => Promise.reject(fileError(error, "read", path)));
}

function parseSeconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Write a number of seconds.");
}
