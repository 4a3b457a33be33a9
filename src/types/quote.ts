const MOST_SHOWN = 60;

/** A value's text for an error message: escaped, and cut short. */
export function quote(text: string): string {
  return text.length > MOST_SHOWN ? `${JSON.stringify(text.slice(0, MOST_SHOWN))}...` : JSON.stringify(text);
}
