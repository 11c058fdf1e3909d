/** The buttons that make pictures, and the note that tells how that is going. */

import type { PictureKind, Run } from '../../src/boardView/messages';
import { post } from '../messaging';
import type { Subject } from '../pictures/framing';
import { type Film, makeGif } from '../pictures/gif';
import { makePng } from '../pictures/png';
import { element, setText } from './dom';

/** With no `run`, the program cannot be played. */
export type Shoot = (signal: AbortSignal) => Promise<Subject & { run: Run | undefined }>;

export class Pictures {
  underWay: PictureKind | undefined;

  private readonly progress = element<HTMLProgressElement>('progress');
  private making: AbortController | undefined;

  constructor(ask: (kind: PictureKind) => void) {
    element('png').onclick = () => ask('png');
    element('gif').onclick = () => ask('gif');
    element('dismiss').onclick = () => {
      this.cancel();
      element('gif').focus();
    };
  }

  /** It replaces any picture that is under way. */
  async make(kind: PictureKind, shoot: Shoot): Promise<void> {
    this.cancel();
    this.making = new AbortController();
    const { signal } = this.making;
    this.underWay = kind;
    const name = kind.toUpperCase();
    this.progress.value = 0;
    this.tell(`Making the ${name}`, true);
    try {
      const { bytes, note } = await this.encode(kind, await shoot(signal), signal);
      if (signal.aborted) return;
      post({ type: 'picture', kind, bytes });
      this.tell(note);
    } catch (error) {
      this.tell(`No ${name} was made. ${error instanceof Error ? error.message : error}`);
    }
  }

  cancel(): void {
    this.making?.abort();
    this.tell(undefined);
  }

  private async encode(
    kind: PictureKind,
    subject: Awaited<ReturnType<Shoot>>,
    signal: AbortSignal,
  ): Promise<Film> {
    if (kind === 'png') return { bytes: await makePng(subject) };
    if (!subject.run) throw new Error('The program cannot run.');
    return makeGif(subject, subject.run, signal, (part) => {
      this.progress.value = part;
    });
  }

  private tell(note: string | undefined, isBusy = false): void {
    if (!isBusy) this.underWay = undefined;
    element('making').hidden = !note;
    this.progress.hidden = !isBusy;
    setText(element('note'), note ?? '');
    setText(element('dismiss'), isBusy ? 'Cancel' : 'Close');
  }
}
