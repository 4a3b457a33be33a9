let allowed: boolean | undefined;

/** False under a Content-Security-Policy without unsafe-eval. */
export function canGenerateCode(): boolean {
  try {
    allowed ??= new Function("return true")() as boolean;
  } catch {
    allowed = false;
  }
  return allowed;
}
