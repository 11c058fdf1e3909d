/** The debugger counts output in bytes, and people point at characters. */

export interface PrintedPart {
  text: string;
  /** Where it begins in the whole output. */
  byte: number;
}

const UTF8 = new TextEncoder();

/** A replacement character stands for one byte that was not text. */
export function byteLength(text: string): number {
  return UTF8.encode(text.replaceAll('\ufffd', '?')).length;
}

export function linesOf(part: PrintedPart): PrintedPart[] {
  return placed(part.text.match(/[^\n]*\n|[^\n]+/g) ?? [], part.byte);
}

export function charactersOf(part: PrintedPart): PrintedPart[] {
  return placed([...part.text], part.byte);
}

/** A question about a line is one about its first visible character. */
export function firstByteOf({ text, byte }: PrintedPart): number {
  return byte + byteLength(text.slice(0, Math.max(0, text.search(/\S/))));
}

export function labelOf({ text }: PrintedPart): string {
  return text.trim() ? text.trimEnd() : JSON.stringify(text);
}

function placed(texts: string[], start: number): PrintedPart[] {
  let next = start;
  return texts.map((text) => {
    const byte = next;
    next += byteLength(text);
    return { text, byte };
  });
}
