/** What can be generated, by VS Code's command, and how to ask for it. */

export interface Kind {
  kind: string;
  title: string;
  placeholder: string;
  prompt: string;
}

export const GENERATED_KINDS: Record<string, Kind> = {
  'asciilaser.generateText': {
    kind: 'text',
    title: 'Generate a program that prints a text',
    placeholder: 'Hello, world!\\n',
    prompt: 'Write \\n for a newline, \\t for a tab and \\\\ for a backslash.',
  },
  'asciilaser.generateNumber': {
    kind: 'number',
    title: 'Generate a program that prints a number',
    placeholder: '1000',
    prompt: 'A whole number, in decimal or with 0x.',
  },
  'asciilaser.generateFunction': {
    kind: 'function',
    title: 'Generate a function',
    placeholder: 'gcd(a, b) = a if b == 0 else gcd(b, a % b)',
    prompt: "In Python's syntax. Put ; between definitions.",
  },
};
