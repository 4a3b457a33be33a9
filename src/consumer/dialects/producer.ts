import type { Version } from "../../gen/proto/substrait/plan_pb.ts";
import type { Header } from "../anchors.ts";

const KNOWN = ["datafusion", "duckdb", "isthmus", "ibis", "spark", "acero"] as const;

export type ProducerName = (typeof KNOWN)[number];

export interface Producer {
  /** Absent for one that has no dialect of its own. */
  readonly name: ProducerName | undefined;
  /** The N of the release 0.N that the plan declares. Absent if it declares none. */
  readonly release: number | undefined;
}

export function identifyProducer({ version, extensionUris }: Header): Producer {
  if (!version?.producer) {
    // Isthmus long wrote no version. It alone names the standard files by an absolute path.
    const isIsthmus = extensionUris.some(({ uri }) => uri.startsWith("/functions_"));
    return { name: isIsthmus ? "isthmus" : undefined, release: version && releaseOf(version) };
  }
  const producer = version.producer.toLowerCase();
  return { name: KNOWN.find((name) => producer.includes(name)), release: releaseOf(version) };
}

function releaseOf({ majorNumber, minorNumber }: Version): number | undefined {
  return majorNumber > 0 ? Number.POSITIVE_INFINITY : minorNumber || undefined;
}

/** A URN for what a plan declares under none, and no catalog has. */
export function placeholderUrn({ name }: Producer): string {
  return `extension:${name ?? "unknown"}:undeclared`;
}
