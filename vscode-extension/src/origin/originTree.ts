/** The view "Where From": the origin tree, whose nodes open on demand. */

import * as vscode from 'vscode';
import type { OriginNode } from '../scene';
import type { Answer } from './answer';

export const CHOOSE_NODE = 'asciilaser.goToOrigin';

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
const ICONS: Record<string, string> = {
  printed: 'output',
  computed: 'symbol-operator',
  constant: 'symbol-constant',
  input: 'keyboard',
  argument: 'symbol-parameter',
  set: 'edit',
};

export class OriginTree implements vscode.TreeDataProvider<OriginNode> {
  readonly onDidChangeTreeData: vscode.Event<void>;

  constructor(private readonly answer: Answer) {
    this.onDidChangeTreeData = answer.onDidReplace;
  }

  getChildren(node?: OriginNode): OriginNode[] | Promise<OriginNode[]> {
    const { root } = this.answer;
    if (node) return this.answer.inputsOf(node);
    return root ? [root] : [];
  }

  /** Only the root is ever revealed. */
  getParent(): undefined {
    return undefined;
  }

  getTreeItem(node: OriginNode): vscode.TreeItem {
    const place = `${node.file ? `${node.source.name}:` : ''}${node.line}:${node.column}`;
    const canOpen = node.kind === 'computed' || node.kind === 'printed';
    return {
      id: String(node.id),
      label: node.label,
      description: `${place}, tick ${node.tick}`,
      tooltip: `${node.label}\nClick to go to tick ${node.tick}`,
      iconPath: new vscode.ThemeIcon(
        ICONS[node.kind] ?? 'circle',
        new vscode.ThemeColor('asciilaser.origin'),
      ),
      collapsibleState: node.from?.length ? Expanded : !node.from && canOpen ? Collapsed : None,
      command: { title: 'Go to This Tick', command: CHOOSE_NODE, arguments: [node] },
    };
  }
}
