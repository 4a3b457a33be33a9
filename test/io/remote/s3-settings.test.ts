import { join } from "node:path";
import { expect, test } from "vitest";
import { completeS3Options } from "../../../src/node/s3-settings.ts";
import { scratchFolder } from "../../support/scratch.ts";

const CONFIG = `
[default]
region = eu-west-1
[profile  lab]
s3 =
  region = not-this
endpoint_url = http://localhost:9000 # the lab's store
[profile login]
sso_session = work
`;
const CREDENTIALS =
  "[default]\r\naws_access_key_id=home\r\naws_secret_access_key=a/b=\r\n[lab]\naws_access_key_id = lab\naws_secret_access_key = c\n";
const AMBIENT = { AWS_ACCESS_KEY_ID: "ambient", AWS_SECRET_ACCESS_KEY: "d", AWS_SESSION_TOKEN: "t" };

async function complete(
  options = {},
  environment = {},
  files: Record<string, string> = { config: CONFIG, credentials: CREDENTIALS },
) {
  const folder = await scratchFolder(files);
  const paths = { AWS_CONFIG_FILE: join(folder, "config"), AWS_SHARED_CREDENTIALS_FILE: join(folder, "credentials") };
  return completeS3Options(options, { ...paths, ...environment });
}

test("the default profile", async () => {
  expect(await complete()).toEqual({
    region: "eu-west-1",
    credentials: { accessKeyId: "home", secretAccessKey: "a/b=" },
  });
});

test("the environment outranks the profile, and options outrank both", async () => {
  const environment = { ...AMBIENT, AWS_REGION: "us-west-2" };
  expect(await complete({}, environment)).toMatchObject({
    region: "us-west-2",
    credentials: { accessKeyId: "ambient", sessionToken: "t" },
  });
  expect(await complete({ region: "auto", credentials: "anonymous" }, environment)).toEqual({
    region: "auto",
    credentials: "anonymous",
  });
});

test("a named profile", async () => {
  const lab = { endpoint: "http://localhost:9000", credentials: { accessKeyId: "lab", secretAccessKey: "c" } };
  expect(await complete({}, { AWS_PROFILE: "lab" })).toEqual(lab);
  expect(await complete({ profile: "lab" }, AMBIENT)).toEqual({ ...lab, profile: "lab" });
});

test("with nothing set there are no credentials", async () => {
  expect(await complete({}, {}, {})).toEqual({});
});

test("what cannot be used is an error, not a silent fall to other credentials", async () => {
  await expect(complete({ profile: "nobody" })).rejects.toThrow('no AWS profile "nobody"');
  await expect(complete({ profile: "login" })).rejects.toThrow("an AWS profile with sso_session");
  await expect(complete({}, { AWS_ACCESS_KEY_ID: "half" })).rejects.toThrow("only half");
});
