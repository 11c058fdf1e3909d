/** The gallery of examples and of the user's own programs. */

import { EXAMPLES, LANGUAGES, type Language, languageNamed } from '../catalogue';
import { button, make } from '../dom';
import { roughTokens } from '../editor/roughTokens';
import type { Desk } from '../work/desk';
import { allDrafts, type Draft, deleteDraft, unusedName } from '../work/drafts';
import { type Work, workFrom } from '../work/work';
import { showDialog } from './dialog';

const THUMBNAIL_ROWS = 7;
const THUMBNAIL_COLUMNS = 40;
// A language without comments is annotated in plain words, off to the right of the beam's path.
const REMARK = / {2,}\p{L}{2,},? \p{L}.*/u;
const WHEN = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });

export function showPrograms(desk: Desk): void {
  function card(work: Work, caption: string, draft?: Draft): HTMLElement {
    const open = () => {
      dialog.close();
      desk.open(work, draft);
    };
    const label = make('span', {}, make('b', {}, work.name), ' ', make('small', {}, caption));
    const picture = thumbnail(languageNamed(work.language), work.program);
    return make('li', {}, make('button', { className: 'card', onclick: open }, picture, label));
  }

  function draftCard(draft: Draft): HTMLElement {
    const caption = `${languageNamed(draft.work.language).name}, ${WHEN.format(draft.editedAt)}`;
    const item = card(draft.work, caption, draft);
    const remove = button(
      '×',
      () => {
        if (!confirm(`Delete ${draft.work.name} (${caption}) from this browser?`)) return;
        deleteDraft(draft);
        item.remove();
        dialog.querySelector('button')?.focus();
      },
      'close',
    );
    remove.ariaLabel = `Delete ${draft.work.name} (${caption})`;
    item.append(remove);
    return item;
  }

  const name = unusedName(workFrom({}).name);
  const shelf = (title: string, cards: HTMLElement[]) =>
    cards.length ? [make('h3', {}, title), make('ul', { className: 'cards' }, ...cards)] : [];
  const examplesIn = ({ id }: Language) => [
    ...EXAMPLES.filter((each) => each.language === id).map((each) => card(workFrom(each), '')),
    card(workFrom({ language: id, name }), 'a new, empty one'),
  ];
  const dialog = showDialog(
    'Programs',
    ...shelf('Yours, kept in this browser', allDrafts().map(draftCard)),
    ...LANGUAGES.flatMap((language) => shelf(language.name, examplesIn(language))),
  );
}

/** The first rows of code, in colour and without comments. */
function thumbnail(language: Language, program: string): HTMLElement {
  const picture = make('span', { className: 'thumbnail', ariaHidden: 'true' });
  const lines = program
    .split('\n', 100)
    .map((line) => line.slice(0, 500))
    .map((line) => (language.hasComments ? line : line.replace(REMARK, '')));
  let [index, rows] = [0, 0];
  for (const tokens of roughTokens(language, lines)) {
    const line = lines[index++] ?? '';
    const code = tokens.filter(({ kind, from }) => kind !== 'comment' && from < THUMBNAIL_COLUMNS);
    if (!code.length) continue;
    let end = 0;
    for (const { from, to, kind } of code) {
      picture.append(
        ' '.repeat(from - end),
        make('span', { className: `al-${kind}` }, line.slice(from, to)),
      );
      end = to;
    }
    picture.append('\n');
    if (++rows === THUMBNAIL_ROWS) break;
  }
  return picture;
}
