// Marks a bug with the stage of the compiler in which it showed.

import { HlsError } from './message.js';

/** The innermost stage that the error has passed through. */
export function stageOf(error: unknown): string | undefined {
  return (error as { stage?: string } | undefined)?.stage;
}

export function failIn(stage: string, error: unknown): never {
  if (error instanceof Error && !(error instanceof HlsError) && !stageOf(error))
    Object.assign(error, { stage });
  throw error;
}

export function inStage<Result>(stage: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return failIn(stage, error);
  }
}
