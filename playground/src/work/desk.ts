/**
 * The work that is open. A link, an example or a file becomes a new draft at its first edit, so
 * opening one never overwrites anything.
 */

import { EXAMPLES, LANGUAGES, type Language, languageNamed } from '../catalogue';
import { Emitter } from '../events';
import { complain, notify } from '../notices';
import { allDrafts, type Draft, draftWithId, saveDraft } from './drafts';
import { isLink, workOf } from './link';
import { type Work, workFrom } from './work';

const FIRST_EXAMPLE = 'switch';

export class Desk {
  work = workFrom({ language: LANGUAGES[0].id });
  /** Another work is open, or this one is now in another language. */
  readonly opened = new Emitter();
  /** The user has opened a work from the gallery or from a file. */
  readonly chosen = new Emitter();
  readonly changed = new Emitter<Partial<Work>>();

  private draft: Draft | undefined;
  private openings = 0;
  private canSave = true;

  get language(): Language {
    return languageNamed(this.work.language);
  }

  get fileName(): string {
    return this.work.name + this.language.extensions[0];
  }

  /** Where Python takes the program to be. Each opening has its own, so no answer is mistaken. */
  get path(): string {
    return `/playground/${this.openings}/program${this.language.extensions[0]}`;
  }

  /** Opens the link in the address, or else what this tab showed, or else the latest draft. */
  async start(): Promise<void> {
    addEventListener('hashchange', () => this.followLink());
    if (await this.followLink()) return;
    const { draftId, work } = history.state ?? {};
    const draft = work ? undefined : (draftWithId(draftId) ?? allDrafts()[0]);
    const example = EXAMPLES.find((each) => each.name === FIRST_EXAMPLE);
    this.show(draft?.work ?? workFrom(work ?? example), draft);
  }

  open(work: Work, draft?: Draft): void {
    this.show(work, draft);
    this.rememberInTab();
    this.chosen.emit();
  }

  change(fields: Partial<Work>): void {
    const isNewDraft = !this.draft || isLink(location.hash);
    this.work = { ...this.work, ...fields };
    const id = this.draft?.id;
    this.save();
    if (isNewDraft || id !== this.draft?.id) this.rememberInTab();
    if (fields.language) this.show(this.work, this.draft);
    else this.changed.emit(fields);
  }

  private async followLink(): Promise<boolean> {
    if (!isLink(location.hash)) return false;
    try {
      const languages = LANGUAGES.map((each) => each.id);
      this.show(await workOf(location.hash, languages), undefined);
      return true;
    } catch (error) {
      complain(error);
      return false;
    }
  }

  private show(work: Work, draft: Draft | undefined): void {
    [this.work, this.draft] = [work, draft];
    this.openings++;
    this.opened.emit();
  }

  private save(): void {
    try {
      this.draft = saveDraft(this.work, this.draft);
      this.canSave = true;
    } catch {
      const advice = 'Save it as a file, or delete some of your programs.';
      if (this.canSave) notify(`This browser cannot keep your work. ${advice}`, true);
      this.canSave = false;
    }
  }

  /** For a reload. The link leaves the address, since it is no longer what is shown. */
  private rememberInTab(): void {
    const state = this.draft ? { draftId: this.draft.id } : { work: this.work };
    history.replaceState(state, '', location.pathname + location.search);
  }
}
