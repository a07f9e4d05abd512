// Times the opening of the viewer in headless Chromium, for a small design and for one of 10,000 operations.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startBrowser } from '../../test/viewer/browser.js';
import { largeScript, pageOf, smallScript } from '../../test/viewer/designs.js';
import { execute, launcher, median, printRow } from './measure.js';

/** For each view, what shows that it has been drawn. */
const views = { summary: '.card', schedule: '.bar' };

export async function benchViewer(scratch: string, runs: number): Promise<void> {
  const pages = Object.entries({ filter: smallScript, mix: largeScript }).map(([project, script]) => {
    writeFileSync(join(scratch, 'viewer.tcl'), script.join('\n'));
    execute({ words: [launcher, '-f', 'viewer.tcl'] }, scratch);
    return pathToFileURL(join(scratch, pageOf(project))).href;
  });
  const browser = await startBrowser();
  try {
    printRow('opening, in ms', ['small', 'large', 'ratio']);
    for (const [view, selector] of Object.entries(views)) {
      const times = pages.map((): number[] => []);
      for (let run = 0; run < runs; run++)
        for (const [at, address] of pages.entries()) {
          const page = await browser.newPage();
          const start = performance.now();
          await page.goto(`${address}#${view}`);
          await page.waitForFunction(`document.querySelector('${selector}')`);
          times[at].push(performance.now() - start);
          await page.close();
        }
      const [small, large] = times.map(median);
      printRow(view, [small.toFixed(0), large.toFixed(0), `${(large / small).toFixed(2)}x`]);
    }
  } finally {
    await browser.close();
  }
}
