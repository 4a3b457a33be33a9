// The package's entry point in Node: the same exports, with threads and a disk behind them.
import { installHost } from "../api/execute.ts";
import { nodeHost } from "./host.ts";

installHost(nodeHost);

export * from "../index.ts";
