/** Arguments as one line of text: split at spaces, except inside double quotes. */

export function splitWords(line: string): string[] {
  return [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
}

export function joinWords(words: string[]): string {
  return words.map((word) => (/^\S+$/.test(word) ? word : `"${word}"`)).join(' ');
}
