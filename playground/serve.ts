import { fileURLToPath } from "node:url";
import { context } from "esbuild";
import { buildPlayground } from "./build.ts";

const servedir = fileURLToPath(new URL("dist", import.meta.url));
await buildPlayground(servedir);
const { port } = await (await context({})).serve({ servedir, host: "127.0.0.1" });
console.log(`The playground is at http://127.0.0.1:${port}/ and its files are in ${servedir}. Ctrl+C ends it.`);
