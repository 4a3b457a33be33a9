// Writes what the package promises to test/compat/api/: each entry point's types, and each command's flags.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { Command } from "commander";
import { COMMANDS } from "../src/cli/commands.ts";

const FOLDER = resolve("test/compat/api");
const SILENT = { default: { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };

function reportTypes(name: string, declarations: string): void {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(declarations),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "nodenext", target: "es2023", skipLibCheck: true },
          files: [resolve(declarations)],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: FOLDER,
        reportTempFolder: resolve(".cache/api"),
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: SILENT, tsdocMessageReporting: SILENT },
    },
  });
  if (!Extractor.invoke(config, { localBuild: true }).succeeded) throw new Error(`could not report on ${name}`);
}

async function reportFlags(): Promise<void> {
  const lines: string[] = [];
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    const command = new Command(name);
    (await load()).define(command);
    const flags = command.options.map(
      ({ flags, argChoices }) => `  ${flags}${argChoices ? `: ${argChoices.join(", ")}` : ""}`,
    );
    lines.push(`substrait ${name} ${command.usage()}`, ...flags.sort());
  }
  writeFileSync(resolve(FOLDER, "command-line.txt"), `${lines.join("\n")}\n`);
}

execFileSync("npm", ["run", "declarations"], { stdio: "inherit" });
mkdirSync(FOLDER, { recursive: true });
const { exports } = JSON.parse(readFileSync("package.json", "utf8")) as { exports: Record<string, { types?: string }> };
for (const [entry, { types }] of Object.entries(exports))
  if (types) reportTypes(entry === "." ? "index" : entry.slice(2), types);
await reportFlags();
