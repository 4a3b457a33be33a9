import { join } from "node:path";
import { scratchFolder } from "../../support/scratch.ts";
import { run } from "./process.ts";

/** The files of a certificate for loopback, which last until the running test ends. */
export async function selfSigned() {
  const folder = scratchFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request =
    "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1";
  await run("openssl", [...request.split(" "), "-out", cert, "-keyout", key]);
  return { cert, key };
}
