/** Takes the pictures of the playground, and the README's GIF, which is the product's own export. */

import * as fs from 'node:fs';
import { linkTo, Site } from './site';

const IMAGES = '../docs/images';
const BUSY_TICK = '25';
const program = fs.readFileSync('../examples/switch.al', 'utf8');

const site = await Site.start();
try {
  for (const colorScheme of ['light', 'dark'] as const) {
    const options = { colorScheme, viewport: { width: 1440, height: 760 } };
    const visit = await site.visit(linkTo({ name: 'switch', program }), options);
    await visit.sees('#testsBadge', 'passing');
    await visit.board('#time').fill(BUSY_TICK);
    await visit.sees(visit.board('#tick'), BUSY_TICK);
    await visit.page.waitForTimeout(1000); // For the beams to finish their flight.
    await visit.page.screenshot({ path: `${IMAGES}/playground-${colorScheme}.png` });
    if (colorScheme === 'dark') {
      await visit.button('Share').click();
      const { bytes } = await visit.download(() => visit.button('Save a GIF').click());
      fs.writeFileSync(`${IMAGES}/run.gif`, bytes);
    }
    await visit.leave();
  }
} finally {
  await site.close();
}
