// The entry point of a worker process. It synthesizes point after point, so that it starts and warms up once.

import { outcomeOf } from './measure.js';
import type { Plan, Subject } from './point.js';

export interface Order {
  subject: Subject;
  plan: Plan;
}

// Ctrl-C reaches the whole process group, and it is the shell's to decide what that ends.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.exit());
process.on('message', ({ subject, plan }: Order) => {
  void outcomeOf(subject, plan).then((outcome) => process.send?.(outcome));
});
