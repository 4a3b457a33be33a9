/** How to reach web servers and object stores. */
export interface RemoteOptions {
  /** Sent with `http:` and `https:` requests, but not after a redirect to another origin. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly s3?: S3Options;
  /** How often a failed request is tried again. The default is 6. */
  readonly retries?: number;
  /** The milliseconds of silence after which a request has failed. The default is 30,000. */
  readonly timeout?: number;
}

/** In Node, what is left out comes from the environment and then from the AWS profile files. */
export interface S3Options {
  /** The URL of a store other than AWS, such as `http://localhost:9000`. */
  readonly endpoint?: string;
  readonly region?: string;
  /** `"anonymous"` sends unsigned requests, as does having no credentials at all. */
  readonly credentials?: S3Credentials | "anonymous";
  /** The profile to take the other settings from. Node only. */
  readonly profile?: string;
  /** Where the bucket's name goes. The default is `"path"` for a custom endpoint, and `"host"` for AWS. */
  readonly addressing?: "host" | "path";
}

export interface S3Credentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}
