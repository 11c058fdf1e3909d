/** All that a person makes in the playground. It is what a link holds, and what is kept. */

export interface Work {
  /** Of its file, without the extension. */
  name: string;
  language: string;
  program: string;
  /** The text of its tests file. */
  tests: string;
  /** The name of the test that feeds the program. The first does if no test has this name. */
  test: string;
  stdin: string;
  args: string;
  /** Whether `stdin` and `args` feed the program although it has tests. */
  replacesTest: boolean;
}

const BLANK: Work = {
  name: 'program',
  language: '',
  program: '',
  tests: '',
  test: '',
  stdin: '',
  args: '',
  replacesTest: false,
};
const MAX_NAME_LENGTH = 60;

/** Takes only the known fields, and throws if one has the wrong type. */
export function workFrom(fields: object): Work {
  const entries = Object.entries(BLANK).map(([key, usual]) => {
    const value = (fields as Record<string, unknown>)[key] ?? usual;
    if (typeof value !== typeof usual) throw new Error(`its ${key} is not a ${typeof usual}`);
    return [key, value];
  });
  const work: Work = Object.fromEntries(entries);
  const name = work.name.replace(/[^\p{L}\p{N} _.-]|^\.+/gu, '').slice(0, MAX_NAME_LENGTH);
  return { ...work, name: name || BLANK.name, program: work.program.replace(/\r\n?/g, '\n') };
}

/** The fields that differ from those of a blank work. */
export function filledIn(work: Work): Partial<Work> {
  const entries = Object.entries(work);
  return Object.fromEntries(entries.filter(([key, value]) => value !== BLANK[key as keyof Work]));
}

export function byteCount({ program }: Work): number {
  return new TextEncoder().encode(program).length;
}
