/** Small programs for the tests. */

/** Prints the code of its first byte, plus 1. */
export const NEXT_CODE = '{> _> i> $\n';
export const ENDLESS = '{> > i> v\n   ^    <\n';
export const COUNTDOWN = '{> 3> > z> *> $\n           v\n      ^ <d <\n';
/** Tick 7 takes 300 huge powers, which lasts for minutes. */
export const LONG_TICK = '.-#3---------{^}-\n              |\n.-#5000000----/\n\n'.repeat(300);
export const TWICE = '\n/twice   \\\n v\n :\n v\n a\n v\n\\twice   /\n';
