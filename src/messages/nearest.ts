import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a slip for, if any is close enough to be worth naming. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.ceil(word.length / 2)) + 1;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** A sentence that names the nearest candidate, or else lists the first few. Empty when there are none. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const all = [...new Set(candidates)];
  const best = nearest(word, all);
  if (best !== undefined) return `Did you mean '${best}'?`;
  if (all.length === 0) return '';
  return `Known names: ${all.slice(0, 8).join(', ')}${all.length > 8 ? ', ...' : '.'}`;
}
