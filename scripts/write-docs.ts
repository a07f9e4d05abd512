// Writes the generated pages of docs/. With --check, only says whether they are current.

import { join } from 'node:path';
import { installationRoot } from '../src/host/installation.js';
import { readIfPresent, replaceFile } from '../src/project/disk.js';
import { compatibilityPage } from './compatibility.js';
import { commandsPage, messagesPage } from './reference.js';

const pages = {
  'compatibility.md': compatibilityPage(),
  'commands.md': commandsPage(),
  'messages.md': await messagesPage(),
};

for (const [name, text] of Object.entries(pages)) {
  const path = join(installationRoot, 'docs', name);
  if (!process.argv.includes('--check')) replaceFile(path, text);
  else if (readIfPresent(path) !== text) {
    console.error(`docs/${name} is out of date. Run 'npm run docs'.`);
    process.exitCode = 1;
  }
}
