// Assembles the Snappy decoder into a module that needs no file or bundler support at run time.
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const SOURCE = "src/io/codecs/snappy.wat";

const module = (await loadWabt()).parseWat(SOURCE, readFileSync(SOURCE, "utf8"));
module.validate();
const base64 = Buffer.from(module.toBinary({}).buffer).toString("base64");
writeFileSync(
  "src/gen/snappy-wasm.ts",
  `// Generated from ${SOURCE} by \`npm run generate\`.\nexport const SNAPPY_WASM: string = "${base64}";\n`,
);
