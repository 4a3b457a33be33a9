// Runs corpus cases in this process, and lists those that are not right or are slow.
import { Option, program } from "commander";
import { nodeHost } from "../../src/node/host.ts";
import { findCases } from "./cases.ts";
import { judge, ROUTES } from "./judge.ts";
import { KNOWN_FAILURES } from "./known-failures.ts";

const SHOWN_LENGTH = 300;

program
  .name("tsx test/corpus/score.ts")
  .argument("[patterns...]", "regular expressions for the start of suite/group/case", [""])
  .addOption(new Option("--via <form>", "write each plan in this form and read it back").choices(Object.keys(ROUTES)))
  .option("--threads <count>", "more than 1 needs a built dist/", Number, 1)
  .option("--memory-limit <megabytes>", "", (size) => Number.parseFloat(size) * 2 ** 20)
  .option("--batch-size <rows>", "", Number)
  .option("--no-optimize")
  .option("--no-generate-code")
  .option("--slow <seconds>", "list the cases that take more CPU time", Number, 2)
  .option("--timeout <seconds>", "", Number, 60)
  .option("--cases <folder>", "another folder of cases")
  .option("--verbose", "show details in full")
  .parse();

const { slow, timeout, verbose, cases, ...trial } = program.opts();
const tally = { right: 0, wrong: 0, refused: 0, crashed: 0, known: 0 };

for (const testCase of findCases(program.processedArgs[0], cases)) {
  const before = process.cpuUsage();
  const { outcome, detail = "" } = await judge(testCase, {
    ...trial,
    host: nodeHost,
    signal: AbortSignal.timeout(timeout * 1000),
  });
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  const isKnown = outcome !== "right" && KNOWN_FAILURES.has(testCase.name);
  tally[isKnown ? "known" : outcome]++;
  if (outcome !== "right" && !isKnown) {
    console.log(
      `${outcome.padEnd(8)}${testCase.name}: ${verbose ? detail : detail.replace(/\s+/g, " ").slice(0, SHOWN_LENGTH)}`,
    );
  }
  if (seconds > slow) console.log(`slow    ${testCase.name}: ${seconds.toFixed(1)} s`);
}

console.log(
  Object.entries(tally)
    .map(([outcome, count]) => `${count} ${outcome}`)
    .join(", "),
);
process.exitCode = tally.wrong + tally.refused + tally.crashed > 0 || tally.right === 0 ? 1 : 0;
