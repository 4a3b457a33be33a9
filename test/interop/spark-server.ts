import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { run } from "./support/process.ts";
import { pythonWith } from "./support/python.ts";

const HOST = "127.0.0.1";
const TOKEN = "only-for-this-test";
const FIND_PYSPARK = "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])";
/** These processes live for minutes, which the optimising compiler would not repay. */
const JAVA_OPTIONS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m";

/** Ends its own process group, executors included, when the server ends or when our end of its input closes. */
const WATCHDOG = '("$@"; kill -KILL 0) & read -r line; kill -KILL 0';

const SETTINGS = {
  "spark.connect.grpc.binding.address": HOST,
  "spark.connect.authenticate.token": TOKEN,
  "spark.driver.host": HOST,
  "spark.ui.enabled": false,
  "spark.log.level": "WARN",
  "spark.sql.shuffle.partitions": 2,
  "spark.executor.extraJavaOptions": JAVA_OPTIONS,
  // The opposite of what the SQL needs, which each session has to set for itself.
  "spark.sql.ansi.enabled": false,
  "spark.sql.session.timeZone": "Asia/Tokyo",
};

/** A Spark Connect server with two executor processes. All that it writes goes to a folder that `stop` removes. */
export async function startSpark() {
  const installed = (await run(await pythonWith(["pyspark==4.3.0"]), ["-c", FIND_PYSPARK])).trim();
  const home = mkdtempSync(join(tmpdir(), "substrait-spark-"));
  for (const part of ["bin", "jars"]) symlinkSync(join(installed, part), join(home, part));
  const port = await freePort();
  const settings = { ...SETTINGS, "spark.connect.grpc.binding.port": port, "spark.local.dir": home };
  const args = [
    ...["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "--master", "local-cluster[2,1,1024]"],
    ...["--driver-java-options", `${JAVA_OPTIONS} -Djava.io.tmpdir=${home}`],
    ...Object.entries(settings).flatMap(([name, value]) => ["--conf", `${name}=${value}`]),
    "spark-internal",
  ];
  const log = openSync(join(home, "log"), "w");
  const env = { ...process.env, SPARK_HOME: home, SPARK_LOCAL_IP: HOST, SPARK_LOCAL_HOSTNAME: HOST };
  const command = ["-c", WATCHDOG, "sh", join(home, "bin", "spark-submit"), ...args];
  const server = spawn("sh", command, { cwd: home, env, detached: true, stdio: ["pipe", log, log] });
  const exited = once(server, "exit");
  const isRunning = () => server.exitCode === null && server.signalCode === null;

  async function stop() {
    server.stdin!.destroy();
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  while (!(await isListening(port))) {
    if (!isRunning()) {
      const output = readFileSync(join(home, "log"), "utf8");
      await stop();
      throw new Error(`Spark did not start:\n${output}`);
    }
    await sleep(500);
  }
  return { engine: `sc://${HOST}:${port}/;token=${TOKEN}`, address: `sc://${HOST}:${port}`, stop };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, HOST);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
