import { describe, expect, it } from 'vitest';
import type { Directive } from '../../src/directives/directive.js';
import { checkDirective, formatDirective, parsePragma } from '../../src/directives/pragma.js';
import { formatMessage } from '../../src/messages/format.js';
import { HlsError } from '../../src/messages/message.js';

const position = { file: 'f.c', line: 7 };

function refusal(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof HlsError) return formatMessage(error.detail);
  }
  return 'no error';
}

describe('a pragma', () => {
  it.each<[string, string | undefined, object, object?]>([
    ['PIPELINE ii = 2 Rewind', undefined, { II: 2, rewind: true }],
    [
      'pipeline II=CONFIG_T::reuse_factor rewind',
      undefined,
      { rewind: true },
      { II: 'CONFIG_T::reuse_factor' },
    ],
    [
      'unroll factor=(N + 1)/2 skip_exit_check',
      undefined,
      { skip_exit_check: true },
      { factor: '(N + 1)/2' },
    ],
    ['unroll factor=(int) N', undefined, {}, { factor: '(int) N' }],
    ['unroll factor=A < B ? A : B region', undefined, { region: true }, { factor: 'A < B ? A : B' }],
    ['unroll factor=010', undefined, {}, { factor: '010' }],
    ['loop_tripcount min=0, max=A * B avg=N == 1;', undefined, { min: 0 }, { max: 'A * B', avg: 'N == 1' }],
    ['array_partition variable=s->a COMPLETE dim=0 // all', 's->a', { type: 'complete', dim: 0 }],
    ['array_partition type=cyclic factor=0x4 variable=block', 'block', { type: 'cyclic', factor: 4 }],
    ['dependence variable=a inter RAW false', 'a', { type: 'inter', direction: 'raw', dependent: false }],
    ['interface ap_ctrl_none port=return', undefined, { mode: 'ap_ctrl_none' }],
    [
      'interface axis register both port=a, b',
      'a, b',
      { mode: 'axis', register: true, register_mode: 'both' },
    ],
    ['stream variable=lines[i + 1] depth=2', 'lines[i + 1]', { depth: 2 }],
    [
      'allocation instances=n::f<unsigned int, g<typename T::x>> function limit=1',
      'n::f<unsigned int, g<typename T::x>>',
      { type: 'function', limit: 1 },
    ],
    [
      'resource variable=v core=AXI4LiteS metadata="-bus_bundle c"',
      'v',
      { core: 'axi4lites', metadata: '-bus_bundle c' },
    ],
  ])('reads %s', (text, subject, options, expressions = {}) => {
    expect(parsePragma(text, position)).toEqual({
      kind: text.split(' ')[0].toLowerCase(),
      subject,
      options,
      expressions,
    });
  });

  it.each([
    ['pipelin', /Unknown pragma 'HLS pipelin' \(f.c:7\)[^]*Did you mean 'pipeline'/],
    ['array_partition variable=a compete', /\(f.c:7\): unknown option 'compete'[^]*Did you mean 'complete'/],
    ['array_partition complete', /'variable' is missing/],
    ['array_partition variable=a block cyclic', /exclude each other/],
    ['pipeline II=0', /at least 1, not '0'/],
    ['loop_tripcount min= max=4', /'min' needs a value/],
    ['unroll factor=(2', /cannot read/],
  ])('refuses %s', (text, message) => {
    expect(refusal(() => parsePragma(text, position))).toMatch(message);
  });
});

describe('a directive', () => {
  const directive = (
    kind: Directive['kind'],
    options: Directive['options'],
    subject?: string,
  ): Directive => ({
    kind,
    function: 'f',
    label: 'l',
    subject,
    options,
  });

  it('is checked once its values are known', () => {
    const check = (...parts: Parameters<typeof directive>) =>
      refusal(() => checkDirective(directive(...parts)));
    expect(check('unroll', { factor: -2 })).toContain("at least 1, not '-2'");
    expect(check('loop_tripcount', { min: 5, max: 4 })).toContain('min (5) is greater than max (4)');
    expect(check('array_partition', { type: 'block' }, 'a')).toContain("'factor' is missing");
    expect(check('array_partition', { type: 'block', factor: 2 }, 'a')).toBe('no error');
  });

  it('prints as the Tcl command that makes it', () => {
    expect(formatDirective(directive('dependence', { direction: 'raw', dependent: false }, 'a[0]'))).toBe(
      'set_directive_dependence -variable "a\\[0\\]" -direction RAW -dependent false "f/l"',
    );
  });
});
