import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import type { StepContext } from '../design/steps.js';
import { HlsError, type Message } from '../messages/message.js';

/** Runs a step with all that it says, and the error that ends it, copied to a log file. */
export async function withLog<Request extends StepContext, Result>(
  path: string,
  request: Request,
  step: (request: Request) => Promise<Result>,
): Promise<Result> {
  mkdirSync(dirname(path), { recursive: true });
  let file: number | undefined = openSync(path, 'w');
  // A program that has been told to stop may still be heard from after the step has ended.
  const write = (chunk: Buffer): unknown => file !== undefined && writeSync(file, chunk);
  const note = ({ severity, id, text }: Message): unknown =>
    write(Buffer.from(`${severity.toUpperCase()}: [${id}] ${text}\n`));
  try {
    return await step({
      ...request,
      output: (chunk: Buffer) => {
        write(chunk);
        request.output(chunk);
      },
      report: (message: Message) => {
        note(message);
        request.report(message);
      },
    });
  } catch (error) {
    if (error instanceof HlsError) note(error.detail);
    throw error;
  } finally {
    closeSync(file);
    file = undefined;
  }
}
