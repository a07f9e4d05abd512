import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { bestOf, filter, pointsOf, setUp } from '../explore/design.js';
import { adder, adderSetUp, Workspace } from '../shell/workspace.js';
import { openView, startBrowser, viewNames, visit, type Visit } from './browser.js';
import { flowScript, largeScript, pageOf, smallScript } from './designs.js';

let browser: Browser;
beforeAll(async () => void (browser = await startBrowser()));
afterAll(() => browser.close());

async function tour({ page }: Visit) {
  const texts: Record<string, string> = {};
  for (const name of viewNames) texts[name] = await openView(page, name);
  return texts;
}

async function synthesized(script: string[], project: string) {
  const workspace = new Workspace();
  const { status, stdout } = workspace.run(...script);
  expect(status, stdout).toBe(0);
  return { workspace, ...(await visit(browser, workspace.path(pageOf(project)))) };
}

it('shows a design, its limits and its directives', async () => {
  const visited = await synthesized(smallScript, 'filter');
  const { page, workspace, faults } = visited;
  const texts = await tour(visited);
  const report = workspace.read('filter/s/syn/report/csynth.xml');
  const figure = (tag: string) => new RegExp(`<${tag}>(.*?)<`).exec(report)![1];
  expect(texts.Summary).toContain(`${figure('Best-caseLatency')} – ${figure('Worst-caseLatency')}`);
  expect(texts.Summary).toMatch(new RegExp(`LUT\\s+${figure('LUT')}\\s[^]*taps.*3, not 1`, 's'));
  expect(texts.Limits).toContain('set_directive_array_partition -type cyclic -factor 4 filter window');
  expect(texts.Limits.match(/read window/g)).toHaveLength(5);
  expect(texts.Limits).toMatch(/carried state[^]*multiply[^]*carry on state[^]*1 iteration later/);
  expect(texts.Limits).toContain('the next iteration starts only when this is known');
  expect(texts.Memories).toMatch(/window.*RAM\s+64 × 16.*block RAM/s);
  expect(texts.Ports).toMatch(/0x18\s+seed/);
  expect(texts.Directives).toMatch(/loop_tripcount.*\s+Tcl\s+This directive has no effect/);
  expect(texts.Directives).toMatch(/filter\.c:10\s+Loop 'copy' is a pipeline with II 1/);

  await openView(page, 'Limits');
  await page.locator('.node', { hasText: 'read window' }).first().click();
  expect(await page.locator('.line.selected').innerText()).toContain('sum += window');
  expect(await page.locator('.details').innerText()).toMatch(/Needed by[^]*Shares window port \d with/);
  await page.locator('.line', { hasText: 'window[i] = in[i]' }).click();
  expect(await page.locator('.toolbar strong').innerText()).toBe('filter / copy');
  expect(await page.locator('.name.marked').allTextContents()).toContain('write window11');
  await page.getByRole('button', { name: 'Critical path' }).click();
  expect(await page.locator('.name.marked').count()).toBe(await page.locator('.bar.critical').count());

  await page.locator('.source').evaluate((pane) => (pane.scrollTop = 0));
  await page.locator('.line', { hasText: '</script><img src=x' }).waitFor();
  expect([await page.title(), await page.locator('img').count(), faults]).toEqual(['filter · hlsh', 0, []]);
});

it('shows the path that misses the clock, under a prefix', async () => {
  const script = smallScript.toSpliced(-1, 0, 'create_clock -period 1.5', 'config_rtl -prefix my_');
  const visited = await synthesized(script, 'filter');
  const texts = await tour(visited);
  expect(texts.Limits).toMatch(/The clock is missed[^]*create_clock -period \d[^]*my_filter/);
  expect(texts.Memories).toContain('block RAM');
  expect(visited.faults).toEqual([]);
});

it('shows the channels of a region, and what co-simulation saw in them', async () => {
  const visited = await synthesized(flowScript, 'flow');
  const texts = await tour(visited);
  expect(texts.Summary).toContain('passed co-simulation, in 3 calls');
  expect(texts.Dataflow).toMatch(/direct: peak 16 of 20[^]*centred: ping-pong buffer/);
  expect(texts.Dataflow).toMatch(/centre\s+for a word\s+mean\s+[1-9]/);
  expect(texts.Dataflow).not.toContain('deadlock');
  expect(texts.Memories).toMatch(/centred.*RAM\s+16 × 32\s+1\s+(LUTs|block RAM)\s+2\s/);

  const stuck = await visit(browser, visited.workspace.path(pageOf('flow', 'stuck')), 'dark');
  expect(await openView(stuck.page, 'Dataflow')).toMatch(
    /The RTL deadlocks[^]*for room, deadlocked\s+direct/,
  );
  expect(await stuck.page.locator('.node.stuck title').allTextContents()).toEqual([
    'split',
    'average',
    'centre',
  ]);
  expect([...visited.faults, ...stuck.faults]).toEqual([]);
});

it('draws only what is in view of 10,000 operations', async () => {
  const visited = await synthesized(largeScript, 'mix');
  const { page, faults } = visited;
  expect((await tour(visited)).Schedule).toMatch(/1\d,\d\d\d ops/);
  await openView(page, 'Schedule');
  expect(await page.locator('.bar').count()).toBeLessThan(50);
  await page.locator('.line', { hasText: 'all ^= lanes' }).click();
  expect(await page.locator('.chart').evaluate((chart) => chart.scrollTop)).toBeGreaterThan(200_000);
  await page.locator('.name.marked').first().click();
  expect(await page.locator('.details').innerText()).toMatch(/mix\.c:14[^]*Waits for/);
  expect(faults).toEqual([]);
});

it("plots a search's points, and gives the directives of the one that is clicked", async () => {
  const workspace = new Workspace(filter);
  const { status, stdout } = workspace.run(...setUp('filter'), 'explore_design -max_runs 9');
  expect(status, stdout).toBe(0);
  const { page, faults } = await visit(browser, workspace.path(pageOf('p')));
  const best = bestOf(workspace);
  expect(await openView(page, 'Exploration')).toContain('9 points');
  const details = page.locator('.point');
  expect(await details.innerText()).toContain(`Point ${best.point}: best`);
  expect(await details.innerText()).toContain(best.directives.join('\n'));
  expect(await page.locator('circle:has(title)').count()).toBe(pointsOf(workspace).length);
  await page.locator('circle', { hasText: 'Point 0' }).dispatchEvent('click');
  expect(await details.innerText()).toContain("the solution's own directives alone");
  await page.getByLabel('Speed').selectOption({ index: 1 });
  expect(await page.locator('main svg').textContent()).toContain('Interval, in cycles');
  expect(faults).toEqual([]);
});

it("compares a project's solutions, the vendor's too, and opens the page", async () => {
  const workspace = new Workspace({ ...adder, 'browser.sh': '#!/bin/sh\necho "$1" > opened\n' });
  const others = ['fast<b>', 'theirs', 'broken', 'empty'].flatMap((name) => [
    `open_solution ${name}`,
    ...adderSetUp.slice(-2),
  ]);
  workspace.run(
    ...adderSetUp,
    'csynth_design',
    ...others.toSpliced(3, 0, 'set_directive_unroll add/terms', 'csynth_design'),
  );
  workspace.write(
    'p/theirs/syn/report/add_csynth.xml',
    readFileSync(join(import.meta.dirname, 'designs', 'other_csynth.xml')),
  );
  workspace.write('p/broken/syn/report/csynth.xml', '<profile><');
  chmodSync(workspace.path('browser.sh'), 0o755);
  workspace.environment.BROWSER = workspace.path('browser.sh');
  const { status, stdout } = workspace.launch(['-p', 'p']);
  expect([status, stdout]).toEqual([0, expect.stringContaining(workspace.path('p/index.html'))]);
  expect(stdout).toMatch(/WARNING.*broken/);
  while (!workspace.has('opened') || workspace.read('opened') === '') await setTimeout(20);
  expect(workspace.read('opened')).toBe(`file://${workspace.path('p/index.html')}\n`);

  const { page, faults } = await visit(browser, workspace.path('p/index.html'));
  expect(await page.locator('tbody').innerText()).toMatch(
    /theirs\s+vendor 2018\.3.*\s9\s+9\s+5\.81 ns\s+123\s[^]*empty\s+not synthesized/,
  );
  await page.getByRole('link', { name: 'fast<b>' }).click();
  expect(await openView(page, 'Directives')).toContain("Unrolling loop 'terms'");
  expect(faults).toEqual([]);
});

it("leaves a page of the user's alone, and deletes its own with the project", () => {
  const workspace = new Workspace();
  workspace.run('open_project p', 'open_project q');
  workspace.write('q/index.html', 'mine');
  workspace.launch(['-p', 'p']);
  expect(workspace.launch(['-p', 'q']).stdout).toContain('a file of yours has that name');
  expect(workspace.has('p/index.html')).toBe(true);
  workspace.run('delete_project p', 'delete_project q');
  expect([workspace.has('p'), workspace.read('q/index.html')]).toEqual([false, 'mine']);
});
