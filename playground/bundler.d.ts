// What build.ts gives the page.

/** The worker's whole script. */
declare const WORKER_SOURCE: string;

/** The example plans and their tables, by path from the repository's root. */
declare const EXAMPLE_FILES: Readonly<Record<string, string>>;
