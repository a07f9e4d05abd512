// Follows the stages of a synthesis: it shows progress once that lasts, and can write the time of each.

import { channel } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';

export type Progress = (text: string, fraction?: number) => void;

const QUIET_MILLISECONDS = 2000;
/** After this much of the compiler's own work, the launcher is told. */
const LONG_MILLISECONDS = 350;
const REDRAW_MILLISECONDS = 250;

export class StageClock {
  private readonly started = performance.now();
  private readonly milliseconds: Record<string, number> = {};
  private stage = { name: 'start', fraction: 0, since: this.started };
  private computed = 0;
  private shown = this.started + QUIET_MILLISECONDS;
  // The compiler's own stages never yield, but clang's do.
  private readonly timer = setInterval(() => this.show(), REDRAW_MILLISECONDS * 2);

  constructor(private readonly progress: Progress | undefined) {}

  readonly enter = (name: string, fraction: number): void => {
    const now = performance.now();
    this.milliseconds[this.stage.name] = (this.milliseconds[this.stage.name] ?? 0) + now - this.stage.since;
    if (this.computed < LONG_MILLISECONDS && this.stage.fraction > 0) {
      this.computed += now - this.stage.since;
      if (this.computed >= LONG_MILLISECONDS) channel('hlsh:long-synthesis').publish(undefined);
    }
    this.stage = { name, fraction: Math.max(fraction, this.stage.fraction), since: now };
    this.show();
  };

  private show(): void {
    if (performance.now() < this.shown) return;
    this.shown = performance.now() + REDRAW_MILLISECONDS;
    this.progress?.(`Synthesizing: ${this.stage.name}`, this.stage.fraction);
  }

  /** With `HLSH_TIMES` set to a file, the times and the peak memory are written there as JSON. */
  stop(): void {
    clearInterval(this.timer);
    this.shown = Infinity;
    this.enter('end', 1);
    const path = process.env.HLSH_TIMES;
    const { milliseconds } = this;
    if (path)
      writeFileSync(path, JSON.stringify({ milliseconds, kilobytes: process.resourceUsage().maxRSS }));
  }
}
