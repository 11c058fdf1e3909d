/** Saves a picture that the board view has made. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import { asNotice } from '../notices';
import type { PictureKind } from './messages';

export async function savePicture(program: vscode.Uri, kind: PictureKind, bytes: Uint8Array) {
  const name = `${path.posix.parse(program.path).name}.${kind}`;
  const folder =
    program.scheme === 'untitled'
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(program, '..');
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [`${kind.toUpperCase()} image`]: [kind] },
  });
  try {
    if (target) await vscode.workspace.fs.writeFile(target, bytes);
  } catch (error) {
    const message = `The picture was not saved. ${(error as Error).message}`;
    void vscode.window.showErrorMessage(asNotice(message));
  }
}
