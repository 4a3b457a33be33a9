import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cachedFolder } from "./cache.ts";
import { run } from "./process.ts";

const COPY_DEPENDENCIES = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

/** A class path with these `group:artifact:version` coordinates and all that they need. */
async function classPathWith(coordinates: readonly string[]): Promise<string> {
  const jars = await cachedFolder("java", coordinates, async (folder) => {
    const pom = join(folder, "pom.xml");
    // Maven's shared local repository is not safe for two processes at once.
    const repository = join(folder, "repository");
    await writeFile(pom, projectFor(coordinates));
    const settings = [`-Dmaven.repo.local=${repository}`, `-DoutputDirectory=${folder}`, "-Dmdep.prependGroupId"];
    await run("mvn", ["--batch-mode", "--quiet", "--file", pom, ...settings, COPY_DEPENDENCIES]);
    await rm(repository, { recursive: true });
  });
  return join(jars, "*");
}

/** Runs a program of one source file and gives what it printed. */
export async function runJava(coordinates: readonly string[], source: string, args: readonly string[]) {
  return run("java", ["-XX:TieredStopAtLevel=1", "-cp", await classPathWith(coordinates), source, ...args]);
}

function projectFor(coordinates: readonly string[]): string {
  const identify = (coordinate: string) => {
    const [group, artifact, version] = coordinate.split(":");
    return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
  };
  const dependencies = coordinates.map((coordinate) => `<dependency>${identify(coordinate)}</dependency>`);
  return `<project>
    <modelVersion>4.0.0</modelVersion>
    ${identify("substrait-ts:interop:0")}
    <dependencies>${dependencies.join("")}</dependencies>
  </project>`;
}
