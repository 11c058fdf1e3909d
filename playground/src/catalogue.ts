/** The languages and the examples, as the build has read them from the Python side. */

export interface Pattern {
  kind: string;
  match: string;
  end: string;
}

export interface Language {
  id: string;
  name: string;
  extensions: [usual: string, ...others: string[]];
  patterns: Pattern[];
  tabWidth: number;
  hasComments: boolean;
}

export interface Example {
  name: string;
  language: string;
  program: string;
  tests: string;
}

declare const CATALOGUE: { languages: [Language, ...Language[]]; examples: Example[] };

export const { languages: LANGUAGES, examples: EXAMPLES } = CATALOGUE;

export function languageNamed(id: string): Language {
  return LANGUAGES.find((each) => each.id === id) ?? LANGUAGES[0];
}
