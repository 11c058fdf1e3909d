/** Where a value came from: a tree whose nodes open on demand, and its path on the board. */

import type { OriginNode } from '../../../vscode-extension/src/scene';
import type { Board } from '../board';
import { button, element, make, message, reasonOf } from '../dom';
import type { Editor } from '../editor/editor';
import { complain } from '../notices';
import type { Runner } from '../python/runner';
import type { Desk } from '../work/desk';
import { showTab } from './tabs';

const HOW_TO_ASK =
  'Click a character of the output, or right-click a cell of the board, to see where it came from.';

export class Origins {
  private root: OriginNode | undefined;
  private chosen: OriginNode | undefined;
  private readonly closed = new WeakSet<OriginNode>();
  private asking = new AbortController();

  constructor(
    private readonly desk: Desk,
    private readonly runner: Runner,
    private readonly board: Board,
    private readonly editor: Editor,
  ) {
    board.asked.listen(({ input, ...question }) => this.ask({ ...input, ...question }));
    board.restarted.listen(() => this.showText(HOW_TO_ASK));
  }

  /** The question is as `_origin` in al_lsp/browser/runner.py takes it. */
  async ask(question: object): Promise<void> {
    this.showText('Following it back…');
    showTab('why');
    element('why').scrollIntoView({ block: 'nearest' });
    const params = { test: this.desk.work.test, ...question };
    try {
      const root = await this.runner.request<OriginNode>('origin', params, {
        signal: this.asking.signal,
      });
      this.root = root;
      element('why').replaceChildren(this.list([root]));
      this.light();
    } catch (error) {
      this.showText(reasonOf(error));
    }
  }

  private showText(text: string): void {
    this.asking.abort();
    this.asking = new AbortController();
    this.root = this.chosen = undefined;
    element('why').replaceChildren(make('p', { className: 'quiet' }, message(text)));
    this.light();
  }

  private list(nodes: OriginNode[]): HTMLElement {
    return make('ul', { className: 'tree' }, ...nodes.map((node) => this.item(node)));
  }

  private item(node: OriginNode): HTMLElement {
    const library = node.file ? `${node.file.split('/').at(-1)}:` : '';
    const place = `${library}${node.cell[0] + 1}:${node.cell[1] + 1}, tick ${node.tick}`;
    const label = button(node.label, () => this.choose(node), 'node');
    label.append(make('small', {}, place));
    const item = make('li', {}, label);
    if (node.from?.length === 0) return item;

    let inputs = node.from ? this.list(node.from) : undefined;
    const toggle = async () => {
      const wasOpen = inputs?.isConnected;
      const { signal } = this.asking;
      node.from ??= await this.runner.request<OriginNode[]>('inputs', { id: node.id }, { signal });
      inputs ??= this.list(node.from);
      if (wasOpen) inputs.remove();
      else item.append(inputs);
      this.closed[wasOpen ? 'add' : 'delete'](node);
      twisty.ariaExpanded = String(!wasOpen);
      this.light();
    };
    const twisty = button('', () => toggle().catch(complain), 'twisty');
    Object.assign(twisty, { ariaLabel: 'What it was made from', ariaExpanded: String(!!inputs) });
    item.prepend(twisty);
    if (inputs) item.append(inputs);
    return item;
  }

  private choose(node: OriginNode): void {
    this.chosen = node;
    this.light();
    this.board.post({ type: 'goTo', tick: node.tick });
    if (!node.file) this.editor.selectCell(node.cell);
  }

  private light(): void {
    const shownFrom = (node: OriginNode): OriginNode[] => [
      node,
      ...(this.closed.has(node) ? [] : (node.from ?? []).flatMap(shownFrom)),
    ];
    const path = (this.root ? shownFrom(this.root) : []).map((node) => {
      const { file, cell, value, path } = node;
      return { file, cell, value, path, isChosen: node === this.chosen };
    });
    this.board.post({ type: 'origin', path });
  }
}
