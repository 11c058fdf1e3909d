/** The latest origin tree, and how far it is open. */

import * as vscode from 'vscode';
import type { Pauses } from '../debug/pauses';
import type { LitPath, OriginNode } from '../scene';

export class Answer implements vscode.Disposable {
  root: OriginNode | undefined;

  private chosen: OriginNode | undefined;
  private readonly closed = new WeakSet<OriginNode>();
  private readonly replaced = new vscode.EventEmitter<void>();
  readonly onDidReplace = this.replaced.event;
  private readonly lit = new vscode.EventEmitter<void>();
  readonly onDidChangePath = this.lit.event;
  private readonly listener: vscode.Disposable;

  constructor(private readonly pauses: Pauses) {
    this.listener = pauses.onDidChangeRun(() => this.show(undefined));
  }

  dispose(): void {
    this.listener.dispose();
  }

  /** The nodes that the tree shows, and the ways between them. */
  get path(): LitPath {
    const nodes = this.root ? this.shownFrom(this.root) : [];
    return nodes.map((node) => {
      const { file, cell, value, path } = node;
      return { file, cell, value, path, isChosen: node === this.chosen };
    });
  }

  show(root: OriginNode | undefined): void {
    this.root = root;
    this.chosen = undefined;
    void vscode.commands.executeCommand('setContext', 'asciilaser.hasOrigin', root !== undefined);
    this.replaced.fire();
    this.lit.fire();
  }

  async inputsOf(node: OriginNode): Promise<OriginNode[]> {
    if (!node.from) {
      await this.pauses.whenPaused();
      node.from = (await this.pauses.request<OriginNode>('al/origin', { node: node.id })).from;
      this.lit.fire();
    }
    return node.from ?? [];
  }

  setOpen(node: OriginNode, isOpen: boolean): void {
    if (isOpen) this.closed.delete(node);
    else this.closed.add(node);
    this.lit.fire();
  }

  async choose(node: OriginNode): Promise<void> {
    this.chosen = node;
    this.lit.fire();
    await this.pauses.move('al/goToTick', { node: node.id });
  }

  private shownFrom(node: OriginNode): OriginNode[] {
    const inputs = this.closed.has(node) ? [] : (node.from ?? []);
    return [node, ...inputs.flatMap((each) => this.shownFrom(each))];
  }
}
