/** Which edit each command makes. */

import type { Edits } from './edits';
import { askForDelay, askForGrowth } from './questions';

export type EditCommand = (edits: Edits, args?: object) => Promise<void>;

const LINE_EDITS = ['insertRow', 'insertColumn', 'deleteRow', 'deleteColumn'];

function lineEdits(prefix: string): Record<string, EditCommand> {
  const line = (name: string) => (edits: Edits) => edits.atCell(`al.${name}`);
  return Object.fromEntries(LINE_EDITS.map((name) => [`${prefix}.${name}`, line(name)]));
}

function reshape(command: string, how?: object): EditCommand {
  return (edits, args = {}) => edits.reshape(command, how ?? args);
}

function askFirst(command: string, ask: () => Promise<object | undefined>): EditCommand {
  return async (edits) => {
    const how = await ask();
    if (how) await edits.atCell(command, how);
  };
}

export const COMMANDS: Record<string, EditCommand> = {
  ...lineEdits('asciilaser'),
  'asciilaser.resizeFrame': askFirst('al.resizeFrame', askForGrowth),
  'asciilaser.delayBeam': askFirst('al.delayBeam', askForDelay),
  'asciilaser.swapOperands': (edits) => edits.atCell('al.swapOperands'),
  'asciilaser.moveUp': reshape('al.moveRectangle', { direction: 'up' }),
  'asciilaser.moveDown': reshape('al.moveRectangle', { direction: 'down' }),
  'asciilaser.moveLeft': reshape('al.moveRectangle', { direction: 'left' }),
  'asciilaser.moveRight': reshape('al.moveRectangle', { direction: 'right' }),
  'asciilaser.flipLeftRight': reshape('al.flipRectangle', { axis: 'left-right' }),
  'asciilaser.flipTopBottom': reshape('al.flipRectangle', { axis: 'top-bottom' }),
  'asciilaser.rotateClockwise': reshape('al.rotateRectangle', { sense: 'clockwise' }),
  'asciilaser.rotateCounterclockwise': reshape('al.rotateRectangle', { sense: 'counterclockwise' }),
  'asciilaser.copyRectangle': (edits) => edits.clip('al.copyRectangle'),
  'asciilaser.cutRectangle': (edits) => edits.clip('al.cutRectangle'),
  'asciilaser.pasteRectangle': (edits) => edits.paste(),
  'asciilaser.connect': (edits) => edits.connect(),
};

/** These find their target again, since the server saw neither the pen nor a column selection. */
export const CODE_ACTIONS: Record<string, EditCommand> = {
  ...lineEdits('al'),
  'al.moveRectangle': reshape('al.moveRectangle'),
  'al.flipRectangle': reshape('al.flipRectangle'),
  'al.rotateRectangle': reshape('al.rotateRectangle'),
  'al.cutRectangle': (edits) => edits.clear(),
  'al.connect': (edits, ends) => edits.connect(ends),
};
