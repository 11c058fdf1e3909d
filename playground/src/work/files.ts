/** Opening and saving files. */

import { LANGUAGES } from '../catalogue';
import { element, make, reasonOf } from '../dom';
import { notify } from '../notices';
import type { Runner } from '../python/runner';
import type { Desk } from './desk';
import { base64Of } from './link';
import { workFrom } from './work';

export const TESTS_SUFFIX = '.tests.toml';
const MAX_FILE_BYTES = 4 << 20;
const REVOKE_AFTER_MS = 60_000;

export function connectFiles(desk: Desk, runner: Runner): void {
  const chooser = element<HTMLInputElement>('chooser');
  const open = (files: FileList | null | undefined) => openFiles(desk, runner, [...(files ?? [])]);
  element('open').onclick = () => chooser.click();
  element('save').onclick = () => saveProgram(desk);
  chooser.onchange = () => {
    void open(chooser.files);
    chooser.value = '';
  };
  addEventListener('dragover', (event) => event.preventDefault());
  const onDrop = (event: DragEvent) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void open(event.dataTransfer.files);
  };
  addEventListener('drop', onDrop, { capture: true });
}

export function saveProgram({ work, fileName }: Desk): void {
  saveFile(fileName, work.program);
  if (work.tests.trim()) saveFile(fileName + TESTS_SUFFIX, work.tests);
}

export function saveFile(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MS);
}

/** A program, its tests file, or both. A program of no known kind takes the chosen language. */
async function openFiles(desk: Desk, runner: Runner, files: File[]): Promise<void> {
  const testsFile = files.find((file) => file.name.endsWith(TESTS_SUFFIX));
  const file = files.find((each) => each !== testsFile);
  try {
    const tests = testsFile ? await textOf(testsFile, runner) : '';
    if (!file) return testsFile && desk.change({ tests });
    const [, name = '', extension = ''] = /^(.*?)(\.[^.]*)?$/s.exec(file.name) ?? [];
    const known = LANGUAGES.find((each) => each.extensions.includes(extension.toLowerCase()));
    const language = (known ?? desk.language).id;
    desk.open(workFrom({ name, language, tests, program: await textOf(file, runner) }));
  } catch (error) {
    notify(reasonOf(error), true);
  }
}

/** Python decodes it, so that a file reads as it does in a terminal or an editor. */
async function textOf(file: File, runner: Runner): Promise<string> {
  try {
    if (file.size > MAX_FILE_BYTES) throw new Error('it is larger than 4 MiB');
    const bytes = base64Of(new Uint8Array(await file.arrayBuffer()));
    return await runner.request<string>('decode', { bytes });
  } catch (error) {
    throw new Error(`Cannot open ${file.name}: ${(error as Error).message}`);
  }
}
