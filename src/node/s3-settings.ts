// Where the AWS tools keep their settings: the environment, then the profile files. Nothing here asks the network.
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { unsupported, usageError } from "../errors.ts";
import type { S3Credentials, S3Options } from "../io/remote/options.ts";

type Settings = Readonly<Record<string, string | undefined>>;

const INDIRECT_SETTINGS = ["role_arn", "sso_session", "sso_start_url", "credential_process", "login_session"];

export async function completeS3Options(options: S3Options, environment: Settings = process.env): Promise<S3Options> {
  const name = options.profile || environment.AWS_PROFILE;
  const profile = await readProfile(name || "default", environment);
  const { AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN } = environment;
  // As with the AWS tools, a profile that the caller names outranks keys in the environment.
  const ambient = options.profile
    ? undefined
    : credentialsOf(AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY, AWS_SESSION_TOKEN);
  return {
    ...options,
    endpoint:
      options.endpoint || environment.AWS_ENDPOINT_URL_S3 || environment.AWS_ENDPOINT_URL || profile?.endpoint_url,
    region: options.region || environment.AWS_REGION || environment.AWS_DEFAULT_REGION || profile?.region,
    credentials: options.credentials ?? ambient ?? profileCredentials(name, profile),
  };
}

function profileCredentials(name: string | undefined, profile: Settings | undefined): S3Credentials | undefined {
  if (name && !profile)
    throw usageError(`there is no AWS profile ${JSON.stringify(name)}`, {
      hint: "See ~/.aws/credentials and ~/.aws/config.",
    });
  const own = credentialsOf(profile?.aws_access_key_id, profile?.aws_secret_access_key, profile?.aws_session_token);
  const indirect = profile?.role_arn || !own ? INDIRECT_SETTINGS.find((setting) => profile?.[setting]) : undefined;
  if (!indirect) return own;
  throw unsupported(`an AWS profile with ${indirect}`, {
    hint: 'Put its keys in the environment: eval "$(aws configure export-credentials --format env)".',
  });
}

function credentialsOf(
  accessKeyId?: string,
  secretAccessKey?: string,
  sessionToken?: string,
): S3Credentials | undefined {
  if (accessKeyId && secretAccessKey) return { accessKeyId, secretAccessKey, sessionToken: sessionToken || undefined };
  if (!accessKeyId && !secretAccessKey) return undefined;
  throw usageError("only half of an AWS key is set", {
    hint: "Set both the key's id and its secret.",
  });
}

async function readProfile(name: string, environment: Settings): Promise<Settings | undefined> {
  const [config, credentials] = await Promise.all([
    readSections(environment.AWS_CONFIG_FILE || join(homedir(), ".aws", "config")),
    readSections(environment.AWS_SHARED_CREDENTIALS_FILE || join(homedir(), ".aws", "credentials")),
  ]);
  const parts = [
    name === "default" ? config.get(name) : undefined,
    config.get(`profile ${name}`),
    credentials.get(name),
  ];
  return parts.some(Boolean) ? Object.assign({}, ...parts) : undefined;
}

/** A file that is missing or cannot be read has no sections. */
async function readSections(path: string): Promise<Map<string, Settings>> {
  const sections = new Map<string, Record<string, string>>();
  let section: Record<string, string> = {};
  let inGroup = false;
  for (const line of (await readFile(path, "utf8").catch(() => "")).split(/\r?\n/)) {
    const title = /^\s*\[\s*(.*?)\s*\]/.exec(line)?.[1].replace(/\s+/, " ");
    const [, indent, key, value] = /^(\s*)(\w+)\s*=\s*(.*?)(?:\s+[#;].*)?\s*$/.exec(line) ?? [];
    if (title !== undefined) {
      section = sections.get(title) ?? {};
      sections.set(title, section);
      inGroup = false;
    } else if (key && !(inGroup && indent)) {
      // A key without a value opens a group of indented settings for one service.
      inGroup = value === "";
      if (value) section[key.toLowerCase()] = value;
    }
  }
  return sections;
}
