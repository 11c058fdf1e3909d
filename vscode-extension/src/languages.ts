import type * as vscode from 'vscode';
import manifest from '../package.json';

export const SECTION = 'asciilaser';
export const LANGUAGE_IDS = manifest.contributes.languages.map((language) => language.id);
const EXTENSIONS = manifest.contributes.languages.flatMap((language) => language.extensions ?? []);
export const PROGRAM_FILES = `**/*{${EXTENSIONS.join(',')}}`;

export function isProgram(document: vscode.TextDocument): boolean {
  return LANGUAGE_IDS.includes(document.languageId);
}
