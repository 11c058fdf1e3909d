/** The Markdown that code-golf sites expect. */

import { byteCount, type Work } from './work';

export function answerFor(work: Work, languageName: string, link: string): string {
  const bytes = byteCount(work);
  // Laser programs have backticks, so the fence must be longer than any run of them.
  const runs = work.program.match(/`+/g) ?? [];
  const fence = '`'.repeat(runs.reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return [
    `# ${languageName}, ${bytes} ${bytes === 1 ? 'byte' : 'bytes'}`,
    `${fence}\n${work.program.replace(/\n$/, '')}\n${fence}`,
    `[Try it in the playground](${link.replace(/[()]/g, (each) => (each === '(' ? '%28' : '%29'))})\n`,
  ].join('\n\n');
}
