// Headless Chromium, kept off the network.

import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { findCommand } from '../../src/host/programs.js';

export const viewNames = [
  'Summary',
  'Schedule',
  'Limits',
  'Dataflow',
  'Memories',
  'Ports',
  'Directives',
  'Exploration',
];

export function startBrowser(): Promise<Browser> {
  const executablePath = findCommand(['chromium', 'chromium-browser', 'google-chrome']);
  if (!executablePath) throw new Error("Chromium is missing. Run 'scripts/setup --test'.");
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}

export interface Visit {
  page: Page;
  /** Console errors, exceptions, and requests for anything but a page. */
  faults: string[];
}

export async function visit(
  browser: Browser,
  path: string,
  colorScheme: 'light' | 'dark' = 'light',
): Promise<Visit> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 760 }, colorScheme });
  const faults: string[] = [];
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()),
  );
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('request', (request) => !request.isNavigationRequest() && faults.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  return { page, faults };
}

/** Gives the view's text. */
export async function openView(page: Page, name: string): Promise<string> {
  await page.locator('header nav a', { hasText: name }).click();
  const view = page.locator(`main[data-view=${name.toLowerCase()}]`);
  if (name === 'Schedule') await view.locator('.bar').first().waitFor();
  return view.innerText();
}
