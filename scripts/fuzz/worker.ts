// The process in which cases are checked, so that one that hangs or runs out of memory can be cut short.

import { checkCase, type Job } from './check.js';

process.on('message', (job: Job) => {
  void checkCase(job).then((verdict) => process.connected && process.send?.(verdict));
});
