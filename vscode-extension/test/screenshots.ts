/** Takes the README's pictures in real VS Code, in a light and a dark theme. */

import * as path from 'node:path';
import { example, ROOT, VSCode } from './vscode';

const THEMES = { light: 'Default Light Modern', dark: 'Default Dark Modern' };
const BUSY_TICK = 25;

async function capture(shade: string, theme: string): Promise<void> {
  const code = await VSCode.start({
    files: { 'switch.al': example('switch.al'), 'faulty.al': example('faulty.al') },
    settings: {
      'workbench.colorTheme': theme,
      'workbench.activityBar.location': 'hidden',
      'breadcrumbs.enabled': false,
      'editor.fontSize': 13,
      'editor.hover.above': false,
    },
    viewport: { width: 1440, height: 640 },
  });
  const { page } = code;
  const save = (name: string) =>
    page.screenshot({ path: path.join(ROOT, 'docs', 'images', `${name}-${shade}.png`) });
  const hideSideBar = () => code.command('View: Close Primary Side Bar');
  try {
    await code.open('faulty.al');
    await hideSideBar();
    await page.locator('.squiggly-error').waitFor();
    await code.hover(13, 9);
    await page.locator('.monaco-hover:visible', { hasText: 'Sends down' }).waitFor();
    await save('problems');

    await code.command('View: Close All Editors');
    await code.open('switch.al');
    await hideSideBar();
    await code.command('AsciiLaser: Show the Board View');
    const view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await view.locator('#length', { hasText: /\d\d/ }).waitFor();
    await view.locator('#time').fill(String(BUSY_TICK));
    await view.locator('#tick', { hasText: new RegExp(`^${BUSY_TICK}$`) }).waitFor();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1000); // For the beams to finish their flight.
    await save('board');
  } finally {
    await code.close();
  }
}

void (async () => {
  for (const [shade, theme] of Object.entries(THEMES)) await capture(shade, theme);
})();
