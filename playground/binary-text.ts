// No plan in YAML or JSON can pass for either, as those need a colon.

export function isHex(text: string): boolean {
  return /^[\da-f\s]{16,}$/i.test(text);
}

export function isBase64(text: string): boolean {
  return /^\s*[\w+/-]{16}[\w+/=\r\n-]*\s*$/.test(text);
}
