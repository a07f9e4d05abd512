import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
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
  /** A write may fail in the midst of a program's output, where nothing could catch that. */
  let failure: Error | undefined;
  // A program that has been told to stop may still be heard from after the step has ended.
  const write = (chunk: Buffer): void => {
    try {
      if (file !== undefined) writeFileSync(file, chunk);
    } catch (error) {
      failure ??= Object.assign(error as Error, { path });
    }
  };
  const note = ({ severity, id, text }: Message): void =>
    write(Buffer.from(`${severity.toUpperCase()}: [${id}] ${text}\n`));
  try {
    const result = await step({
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
    if (failure) throw failure;
    return result;
  } catch (error) {
    if (error instanceof HlsError) note(error.detail);
    throw failure ?? error;
  } finally {
    closeSync(file);
    file = undefined;
  }
}
