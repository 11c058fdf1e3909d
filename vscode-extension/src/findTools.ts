/** Finding something that can run `al`, `al-lsp` and `al-dap`. It knows nothing of VS Code. */

import { execFile } from 'node:child_process';
import * as path from 'node:path';
import { promisify } from 'node:util';

export type Tool = 'al' | 'al-lsp' | 'al-dap';

export interface Command {
  command: string;
  args: string[];
}

export type Tools = (tool: Tool) => Command;

export interface Search {
  /** The two settings; empty when not set. */
  server: string;
  python: string;
  extensionPath: string;
  version: string;
  log: (message: string) => void;
}

const OLDEST_MINOR = 11;
const NEEDS_PYTHON = `AsciiLaser needs Python 3.${OLDEST_MINOR} or later`;
const PYTHONS = ['python3', 'python', 'py', 'python3.14', 'python3.13', 'python3.12', 'python3.11'];
// This runs on any Python, so that an old one can say how old it is.
const PROBE = 'import json, sys; print(json.dumps([sys.executable] + list(sys.version_info[:2])))';

/** Rejects with a message that tells the user what to do. */
export function findTools(search: Search): Promise<Tools> {
  return search.server ? installedTools(search) : bundledTools(search);
}

async function installedTools(search: Search): Promise<Tools> {
  const { server, version } = search;
  const found = (await outputOf(server, ['--version'], search))?.match(/^al-lsp (\S+)/)?.[1];
  const advice = 'or clear the setting asciilaser.server to use the bundled one';
  if (!found) throw new Error(`${server} does not run as al-lsp. Correct its path, ${advice}.`);
  const series = (each: string) => each.split('.', 2).join('.');
  if (series(found) !== series(version)) {
    throw new Error(`${server} is version ${found}. Install version ${version}, ${advice}.`);
  }
  search.log(`Using the installed server ${server}`);
  const { dir, ext } = path.parse(server);
  return (tool) => ({ command: tool === 'al-lsp' ? server : path.join(dir, tool + ext), args: [] });
}

async function bundledTools(search: Search): Promise<Tools> {
  let tooOld: string | undefined;
  for (const python of search.python ? [search.python] : PYTHONS) {
    const probe = (await outputOf(python, ['-E', '-c', PROBE], search))?.match(/^\[.*\]/m)?.[0];
    if (!probe) continue;
    const [executable, major, minor] = JSON.parse(probe) as [string, number, number];
    if (major > 3 || (major === 3 && minor >= OLDEST_MINOR)) {
      search.log(`Using the bundled server with ${executable} (Python ${major}.${minor})`);
      const launcher = path.join(search.extensionPath, 'python', 'launch.py');
      return (tool) => ({ command: executable, args: ['-I', launcher, tool] });
    }
    tooOld ??= `${executable} is Python ${major}.${minor}`;
  }
  const missing = search.python ? `${search.python} does not run` : 'none was found on PATH';
  throw new Error(
    `${NEEDS_PYTHON}, but ${tooOld ?? missing}. Install it, or name one in the setting ` +
      'asciilaser.python, and then run "AsciiLaser: Restart the Server".',
  );
}

async function outputOf(command: string, args: string[], search: Search) {
  try {
    // Away from the workspace, whose files could otherwise stand in for a command or a module.
    const options = { cwd: search.extensionPath, timeout: 20_000 };
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    search.log(`Tried ${command}: ${(error as NodeJS.ErrnoException).code ?? 'it failed'}`);
    return undefined;
  }
}
