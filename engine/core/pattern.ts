/** `*` stands for any run of characters. Takes linear time. */
export function fitsPattern(pattern: string, text: string): boolean {
  const parts = pattern.split('*');
  if (parts.length === 1) return text === pattern;
  const [first, last] = [parts.shift()!, parts.pop()!];
  if (!text.startsWith(first)) return false;
  let from = first.length;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return text.length - last.length >= from && text.endsWith(last);
}

/** The same, in any letter case. */
export function matchesPattern(pattern: string, text: string): boolean {
  return fitsPattern(pattern.toLowerCase(), text.toLowerCase());
}
