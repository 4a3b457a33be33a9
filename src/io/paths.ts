// Paths as file systems take them: parts separated by `/`, perhaps after a scheme and host.

export function joinPath(folder: string, name: string): string {
  return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The rest of a path that lies below `folder`. */
export function relativePath(folder: string, path: string): string {
  return path.slice(joinPath(folder, "").length);
}

/** Such as `s3`. A Windows drive letter is not one. */
export function schemeOf(location: string): string | undefined {
  return /^([a-z][a-z\d+.-]+):\//i.exec(location)?.[1].toLowerCase();
}

export function byPath(a: { readonly path: string }, b: { readonly path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), Number(path.startsWith("/"))));
}

export function isWebUrl(location: string): boolean {
  return /^https?:/i.test(location);
}

/** A location as messages and results show it: a password or a signed query must not reach a log. */
export function withoutSecrets(location: string): string {
  return isWebUrl(location) ? location.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//") : location;
}
