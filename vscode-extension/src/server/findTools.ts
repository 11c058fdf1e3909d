/** Finding something that can run `al`, `al-lsp` and `al-dap`. It knows nothing of VS Code. */

import { type Host, inEnvironment, THIS_HOST } from './host';

export type Tool = 'al' | 'al-lsp' | 'al-dap';

export interface Command {
  command: string;
  args: string[];
}

export interface Tools {
  command(tool: Tool): Command;
  /** The same, for a tool that shows its own exit status: VS Code does not get to see it. */
  inTerminal(tool: Tool): Promise<Command>;
}

export interface Search {
  /** The two settings; empty when not set. */
  server: string;
  python: string;
  /** Where a relative path in those settings begins. */
  folder?: string;
  extensionPath: string;
  version: string;
  log: (message: string) => void;
}

const MIN_PYTHON_MINOR = 11;
const NEEDS_PYTHON = `AsciiLaser needs Python 3.${MIN_PYTHON_MINOR} or later`;
const PYTHONS = ['python3', 'python', 'py', 'python3.14', 'python3.13', 'python3.12', 'python3.11'];
// This runs on any Python, so that an old one can say how old it is.
const PROBE = 'import json, sys; print(json.dumps([sys.executable] + list(sys.version_info[:2])))';

/** Rejects with a message that tells the user what to do. */
export async function findTools(search: Search, host = THIS_HOST): Promise<Tools> {
  const script = (name: string) => host.path.join(search.extensionPath, 'python', name);
  let python: string | undefined;
  let command: Tools['command'];
  if (search.server) {
    command = await installedTools(search, host);
  } else {
    const found = await findPython(search, host);
    search.log(`Using the bundled server with ${found}`);
    python = found;
    command = (tool) => ({ command: found, args: ['-I', script('launch.py'), tool] });
  }
  return {
    command,
    async inTerminal(tool) {
      const direct = command(tool);
      // An installed server may have brought a Python that cannot be found.
      python ??= await findPython(search, host).catch(() => undefined);
      if (!python) return direct;
      const args = ['-I', script('hide_status.py'), direct.command, ...direct.args];
      return { command: python, args };
    },
  };
}

async function installedTools(search: Search, host: Host): Promise<Tools['command']> {
  const { version } = search;
  const advice = 'or clear the setting asciilaser.server to use the bundled one';
  const series = (each: string) => each.split('.', 2).join('.');
  for (const server of commandsNamedBy(search.server, 'al-lsp', search, host)) {
    const output = await outputOf(server, ['--version'], search, host);
    const found = output?.match(/^al-lsp (\S+)/)?.[1];
    if (!found) continue;
    if (series(found) !== series(version)) {
      throw new Error(`${server} is version ${found}. Install version ${version}, ${advice}.`);
    }
    search.log(`Using the installed server ${server}`);
    const { dir, ext } = host.path.parse(server);
    return (tool) => ({
      command: tool === 'al-lsp' ? server : host.path.join(dir, tool + ext),
      args: [],
    });
  }
  throw new Error(`${search.server} does not run as al-lsp. Correct its path, ${advice}.`);
}

async function findPython(search: Search, host: Host): Promise<string> {
  let tooOld: string | undefined;
  const pythons = search.python ? commandsNamedBy(search.python, 'python', search, host) : PYTHONS;
  for (const python of pythons) {
    const output = await outputOf(python, ['-E', '-c', PROBE], search, host);
    const probe = output?.match(/^\[.*\]/m)?.[0];
    if (!probe) continue;
    const [executable, major, minor] = JSON.parse(probe) as [string, number, number];
    if (major > 3 || (major === 3 && minor >= MIN_PYTHON_MINOR)) return executable;
    tooOld ??= `${executable} is Python ${major}.${minor}`;
  }
  const missing = search.python ? `${search.python} does not run` : 'none was found on PATH';
  throw new Error(
    `${NEEDS_PYTHON}, but ${tooOld ?? missing}. Install it, or name one in the setting ` +
      'asciilaser.python, and then run "AsciiLaser: Restart the Server".',
  );
}

/** A setting names a command or a virtual environment, perhaps as another system lays it out. */
function commandsNamedBy(setting: string, name: string, { folder }: Search, host: Host): string[] {
  const isPath = /[\\/]/.test(setting);
  const located = (path: string) => (folder ? host.path.resolve(folder, path) : path);
  const environment = setting.replace(/[\\/](bin|Scripts)[\\/][^\\/]+$/, '');
  const named = isPath ? located(setting) : setting;
  return [...new Set([named, inEnvironment(host, located(environment), name)])];
}

async function outputOf(command: string, args: string[], search: Search, host: Host) {
  try {
    // Away from the workspace, whose files could otherwise stand in for a command or a module.
    return await host.outputOf(command, args, search.extensionPath);
  } catch (error) {
    search.log(`Tried ${command}: ${(error as NodeJS.ErrnoException).code ?? 'it failed'}`);
    return undefined;
  }
}
