// The engine: sources, directives and a device in, a design out. It keeps no state and knows no Tcl.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkTargets } from './check-targets.js';
import type { Design, SynthesisRequest } from './design/design.js';
import { readDesign } from './frontend/frontend.js';
import { generate } from './generate.js';
import type { Program } from './ir/ir.js';
import { printProgram } from './ir/print.js';
import { verifyProgram } from './ir/verify.js';
import type { Message, Reporter } from './messages/message.js';
import { failIn, inStage } from './messages/stage.js';
import { placedDirectives } from './report/insight/directives.js';
import { gatherInsight } from './report/insight/insight.js';
import { transform } from './transform/passes.js';
import { relaxingOption } from './transform/relax-floats.js';

export { listLocations } from './frontend/frontend.js';

/** Called with the program as the front end gives it, and again after each pass that changes it. */
export type PassObserver = (pass: string, program: Program) => void;

/** With `HLSH_DUMP_IR` set to a folder, the IR is checked and written there after each pass. */
function dumper(folder: string | undefined): PassObserver | undefined {
  if (!folder) return undefined;
  mkdirSync(folder, { recursive: true });
  let count = 0;
  return (pass, program) => {
    writeFileSync(join(folder, `${String(count++).padStart(3, '0')}-${pass}.ir`), printProgram(program));
    verifyProgram(program);
  };
}

/** Passes repeat, and code is duplicated, but the user needs to hear each thing once. */
function once(report: Reporter, said: Map<string, Message>): Reporter {
  return (message) => {
    if (!said.has(message.text)) report(message);
    said.set(message.text, message);
  };
}

export async function synthesize(
  request: SynthesisRequest,
  reporter: Reporter,
  observe: PassObserver | undefined = dumper(process.env.HLSH_DUMP_IR),
): Promise<Design> {
  const { settings, device, clock } = request;
  const said = new Map<string, Message>();
  const report = once(reporter, said);
  const { program, symbol, approximated } = await readDesign(request, report).catch((error: unknown) =>
    failIn('frontend', error),
  );
  observe?.('frontend', program);
  request.onStage?.('viewer', 0.2);
  const placed = placedDirectives(program, request.directives);
  const context = {
    program,
    // Passes may add to them.
    settings: { ...settings },
    period: clock.period,
    device,
    budget: clock.period - clock.uncertainty,
    report,
    directory: request.directory,
    commands: request.directives,
    onStage: request.onStage,
  };
  transform(context, observe && ((pass): void => observe(pass, program)));
  const { design, workings } = inStage('netlist', () => generate(context, symbol));
  checkTargets(context, design);
  request.onStage?.('viewer', 0.88);
  const insight = inStage('viewer', () => gatherInsight(workings, design, placed, [...said.values()]));
  return { ...design, approximated, relaxedBy: relaxingOption(context), insight };
}
