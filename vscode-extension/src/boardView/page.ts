/** The webview's empty page, which its script fills. */

import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

export function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const file = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name));
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${file('board.css')}">
  <script defer nonce="${nonce}" src="${file('board.js')}"></script>
  <title>Board view</title>
</head>
<body></body>
</html>`;
}
