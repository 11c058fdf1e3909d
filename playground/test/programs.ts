/** Small programs for the tests. */

/** Prints the code of its first byte, plus 1. */
export const NEXT_CODE = '{> _> i> $\n';
export const ENDLESS = '{> > i> v\n   ^    <\n';
export const COUNTDOWN = '{> 3> > z> *> $\n           v\n      ^ <d <\n';
/** One tick squares a huge number, which takes far longer than anyone waits. */
export const LONG_TICK = [
  '.-#7-{^}-*-{*}-*-{*}-*-{*}-$#',
  '      |  \\--/  \\--/  \\--/',
  '      \\-000003#-.',
  '',
].join('\n');
export const TWICE = '\n/twice   \\\n v\n :\n v\n a\n v\n\\twice   /\n';
