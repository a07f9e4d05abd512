// How the check of one case ended.

/**
 * `invalid` is the program's own fault: it does not compile, does something undefined or runs too long.
 * `refused` is a clean error from synthesis. The others are faults of hlsh.
 */
export type Outcome = 'passed' | 'invalid' | 'refused' | 'wrong' | 'crashed' | 'hung';

export interface Verdict {
  outcome: Outcome;
  /** `native`, `frontend`, the name of a pass, `synthesis`, `verilog`, `vhdl` or `report`. */
  stage: string;
  /** What tells this kind of ending from others at the stage, such as a message's number. */
  kind: string;
  detail: string;
}

export const passed: Verdict = { outcome: 'passed', stage: '', kind: '', detail: '' };

/** Ends a check early. */
export class Ended extends Error {
  constructor(readonly verdict: Verdict) {
    super(verdict.detail);
  }
}

export function isFault({ outcome }: Pick<Verdict, 'outcome'>): boolean {
  return outcome === 'wrong' || outcome === 'crashed' || outcome === 'hung';
}

export function signatureOf({ outcome, stage, kind }: Verdict): string {
  return outcome === 'passed' ? outcome : `${outcome} at ${stage} (${kind})`;
}
