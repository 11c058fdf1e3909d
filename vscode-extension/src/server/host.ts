/** The machine on which the tools run. Tests stand in for one with Windows. */

import { execFile } from 'node:child_process';
import * as path from 'node:path';
import { promisify } from 'node:util';

export interface Host {
  path: path.PlatformPath;
  /** Rejects if the command cannot start, or fails. */
  outputOf(command: string, args: string[], cwd: string): Promise<string>;
}

export const THIS_HOST: Host = {
  path,
  outputOf: async (command, args, cwd) =>
    (await promisify(execFile)(command, args, { cwd, timeout: 20_000, windowsHide: true })).stdout,
};

/** Where a virtual environment keeps a command. */
export function inEnvironment({ path }: Host, environment: string, name: string): string {
  return path.sep === '/'
    ? path.join(environment, 'bin', name)
    : path.join(environment, 'Scripts', `${name}.exe`);
}
