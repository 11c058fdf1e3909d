/** What the tests of one file share. Each is closed after that file's last test. */

import { after } from 'node:test';
import type { BrowserContextOptions } from 'playwright-core';
import { Site, type Visit } from './site';

export async function sharedSite(): Promise<Site> {
  const site = await Site.start();
  after(() => site.close());
  return site;
}

/** With Python loaded. */
export async function sharedVisit(options: BrowserContextOptions = {}): Promise<Visit> {
  const site = await Site.start();
  const arrival = site.visit('', options);
  after(async () => {
    try {
      await (await arrival).leave();
    } finally {
      await site.close();
    }
  });
  const visit = await arrival;
  await visit.ready();
  return visit;
}
