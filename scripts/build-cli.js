// Builds the command as one script with its bytecode beside it. Loading and compiling modules would otherwise take
// several times as long as a small query does.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";

/** Packages that are large, or that the source loads only on demand, stay in node_modules. */
const leaveOut = {
  name: "leave-out",
  setup({ onResolve }) {
    onResolve({ filter: /^[@a-z]/ }, ({ kind, path }) =>
      kind === "dynamic-import" || /^(apache-arrow|@grpc)/.test(path) ? { external: true } : undefined,
    );
  },
};

export async function buildCli() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/cli/main.ts"],
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    target: "node20",
    plugins: [leaveOut],
    metafile: true,
    define: { "import.meta.url": "$moduleUrl" },
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: "warning",
  });
  // A script that comes from bytecode cannot import, so the launcher lends it a function that does.
  const body = outputFiles[0].text.replace(/(?<![\w$.])import\(/g, () => "$import(");
  const source = `(function (require, $import, $moduleUrl) {\n${body}\n})`;
  writeFileSync("dist/command.js", source);
  writeFileSync("dist/command.bytecode", compileAll(source));
  writeFileSync("dist/command.licenses.txt", licenses(Object.keys(metafile.inputs)));
}

function licenses(inputs) {
  const folders = new Set(inputs.flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`${name} ${version}: ${license}`, ...files.map((file) => readFileSync(`${folder}/${file}`, "utf8"))].join(
      "\n\n",
    );
  });
  return `command.js includes these packages.\n\n${notices.join("\n\n")}`;
}

/** V8 compiles a function when it is first called, unless told otherwise. It keeps bytecode only under its usual flags. */
function compileAll(source) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source);
  setFlagsFromString("--lazy");
  return script.createCachedData();
}
