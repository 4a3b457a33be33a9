import type { FormatName } from "../../src/io/formats.ts";
import { NEWEST_RELEASE, OLDEST_RELEASE } from "../../src/producer/releases.ts";
import type { PlanFormat } from "../protocol.ts";
import { button, byId, element, span } from "./dom.ts";
import { findingOf } from "./worker-client.ts";

const PLAN_FORMATS: readonly (readonly [PlanFormat, label: string, extension: string])[] = [
  ["yaml", "YAML", "yaml"],
  ["binary", "Binary", "pb"],
  ["json", "JSON", "json"],
  ["duckdb", "SQL for DuckDB", "sql"],
  ["spark", "SQL for Spark", "sql"],
  ["tree", "Operator tree", "txt"],
  ["mermaid", "Mermaid", "mmd"],
];

const RESULT_FORMATS: readonly (readonly [FormatName, label: string])[] = [
  ["parquet", "Parquet"],
  ["arrow", "Arrow"],
  ["csv", "CSV"],
  ["tsv", "TSV"],
  ["json", "JSON"],
  ["jsonl", "JSON Lines"],
];

/** Long enough for the browser to have taken the file. */
const URL_LIFETIME_MILLISECONDS = 60_000;

export interface Downloadable {
  /** Of the plan's file, without its extension. */
  stem(): string;
  writePlan(format: PlanFormat, target: string | undefined): Promise<Blob>;
  writeResult(format: FormatName): Promise<Blob>;
}

export function offerDownloads(source: Downloadable): void {
  const target = byId<HTMLSelectElement>("target");
  const releases = Array.from({ length: NEWEST_RELEASE - OLDEST_RELEASE + 1 }, (_, i) => `0.${NEWEST_RELEASE - i}`);
  target.append(new Option("today's readers", ""), new Option("DataFusion", "datafusion"));
  target.append(...releases.map((release) => new Option(`Substrait ${release}`, release)));

  const offer = (label: string, ending: string, write: () => Promise<Blob>): HTMLElement =>
    button("", () => save(source.stem() + ending, write), label, span("note", ending.replace(/^[^.]*/, "")));
  for (const [format, label, extension] of PLAN_FORMATS) {
    byId("plan-downloads").append(
      offer(label, `.${extension}`, () => source.writePlan(format, target.value || undefined)),
    );
  }
  for (const [format, label] of RESULT_FORMATS) {
    byId("result-downloads").append(offer(label, `-result.${format}`, () => source.writeResult(format)));
  }
  byId("downloads").addEventListener("beforetoggle", () => {
    byId("download-status").replaceChildren();
    byId("downloads").style.setProperty("--anchor", `${byId("download").offsetLeft}px`);
  });
}

async function save(name: string, write: () => Promise<Blob>): Promise<void> {
  const status = byId("download-status");
  status.replaceChildren(`Writing ${name}…`);
  try {
    const href = URL.createObjectURL(await write());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MILLISECONDS);
    byId("downloads").togglePopover(false);
  } catch (error) {
    const { message, hint = "" } = findingOf(error);
    status.replaceChildren(span("failure", `Cannot write ${name}: ${message}.`), ` ${hint}`);
  }
}
