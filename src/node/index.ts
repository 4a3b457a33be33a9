// The package's entry point in Node: the same exports, with threads and a disk behind them.
import { installHost } from "../api/execute.ts";
import { installDisk } from "../api/files.ts";
import { nodeHost } from "./host.ts";

installHost(nodeHost);
installDisk(async () => (await import("./environment.ts")).disk);

export * from "../index.ts";
