// A seeded C design whose arrays have random shapes and memory directives, and are accessed at random.

import { RandomExpressions } from '../rtl/random-expressions.js';

interface Variable {
  name: string;
  type: string;
  lengths: number[];
  place: 'port' | 'static' | 'local';
}

const types = ['signed char', 'unsigned short', 'int', 'struct item'];
const members = ['.a', '.b', '.c[0]', '.c[x & 1]', '.c[2]'];
const cores = ['RAM_1P', 'RAM_2P', 'RAM_S2P_BRAM', 'RAM_T2P_BRAM', 'RAM_2P_LUTRAM', 'RAM_1P_BRAM'];
/** A loop's counter stays below this, and an index adds less than this to it. */
const TRIPS = 4;

export class RandomDesign {
  private readonly random: RandomExpressions;
  private readonly variables: Variable[];

  constructor(seed: number) {
    const random = (this.random = new RandomExpressions(Math.imul(seed, 0x9e3779b1), []));
    this.variables = Array.from({ length: 4 }, (_, at) => ({
      name: `v${at}`,
      type: random.pick(types),
      lengths: Array.from({ length: random.pick([1, 1, 2]) }, () => random.pick([2, 3, 7, 8, 9, 13, 16])),
      place: random.pick(['port', 'static', 'static', 'local'] as const),
    }));
  }

  private chance(inverse: number): boolean {
    return this.random.below(inverse) === 0;
  }

  private directives({ name, type, lengths, place }: Variable): string[] {
    const { random } = this;
    const found: string[] = [];
    if (type.startsWith('struct') && !this.chance(3))
      found.push(`data_pack ${random.pick(['', 'field_level', 'struct_level'])}`);
    lengths.forEach((_, at) => {
      const how = random.pick(['cyclic', 'cyclic', 'block', 'complete']);
      const factor = how === 'complete' ? '' : `factor=${random.pick([2, 3, 4, 5])}`;
      if (!this.chance(3))
        found.push(`array_${random.pick(['partition', 'reshape'])} ${how} ${factor} dim=${at + 1}`);
    });
    if (place !== 'port' && this.chance(2))
      found.push(`array_map ${random.pick(['instance=deep', 'instance=wide vertical'])}`);
    if (this.chance(3))
      found.push(`resource core=${random.pick(cores)} latency=${random.pick([1, 1, 2, 3])}`);
    if (place === 'static' && this.chance(4)) found.push('reset');
    return found.map((text) => `#pragma HLS ${text} variable=${name}`);
  }

  private index(length: number): string {
    const { random } = this;
    const offset = random.below(TRIPS);
    const any = [
      `${random.below(length)}`,
      `x % ${length}`,
      `(x + i) % ${length}`,
      `(y + ${offset}) % ${length}`,
    ];
    const moving = [`i + ${offset}`, `i + ${offset}`, `${length - 1 - offset} - i`, `(y & 3) + ${offset}`];
    return random.pick(length >= 2 * TRIPS - 1 && !this.chance(4) ? moving : any);
  }

  private element({ name, lengths }: Variable): string {
    return name + lengths.map((length) => `[${this.index(length)}]`).join('');
  }

  private scalar(variable: Variable): string {
    return this.element(variable) + (variable.type.startsWith('struct') ? this.random.pick(members) : '');
  }

  private statement(used: Variable[]): string {
    const { random } = this;
    const [target, source] = [random.pick(used), random.pick(used)];
    const condition = random.pick(['', '', '', 'if (x & 2) ', 'if (i > 1) ', 'if (sum & 1) ']);
    const action = random.pick([
      () => `${this.scalar(target)} = ${this.scalar(source)} + i`,
      () => `${this.scalar(target)} ^= sum >> 2`,
      () => `${this.scalar(target)} = (sum & 63) - 9`,
      () => `${this.element(target)} = ${this.element(target)}`,
      () => `sum = 3 * sum + ${this.scalar(source)} - ${this.scalar(source)}`,
    ]);
    return `${condition}${action()};`;
  }

  private loop(): string[] {
    const { random } = this;
    const used = [random.pick(this.variables), random.pick(this.variables)];
    const pragmas = [
      ...(this.chance(2) ? ['pipeline'] : []),
      ...random.pick([[], [], ['unroll factor=2'], ['unroll']]),
    ];
    return [
      `for (int i = 0; i < ${TRIPS}; i++) {`,
      ...pragmas.map((text) => `#pragma HLS ${text}`),
      ...Array.from({ length: 1 + random.below(4) }, () => this.statement(used)),
      '}',
    ];
  }

  private everyElement({ name, type, lengths }: Variable, action: (scalar: string) => string): string {
    const loops = lengths.map((length, at) => `for (int k${at} = 0; k${at} < ${length}; k${at}++)`);
    const element = name + lengths.map((_, at) => `[k${at}]`).join('');
    const scalars = type.startsWith('struct') ? ['.a', '.b', '.c[0]', '.c[1]', '.c[2]'] : [''];
    return `${loops.join(' ')} { ${scalars.map((member) => action(element + member)).join(' ')} }`;
  }

  source(): string {
    const declare = ({ name, type, lengths }: Variable): string =>
      `${type} ${name}${lengths.map((length) => `[${length}]`).join('')}`;
    const placed = (place: Variable['place']): Variable[] =>
      this.variables.filter((each) => each.place === place);
    const names = (variables: Variable[]): string[] => variables.map(({ name }) => name);
    const parameters = (variables: Variable[]): string =>
      ['unsigned char x', 'unsigned char y', ...variables.map(declare)].join(', ');
    const inner = `inner(${['y', 'x', ...names(this.variables)].join(', ')})`;
    return [
      'struct item { signed char a; short b; unsigned char c[3]; };',
      `static unsigned inner(${parameters(this.variables)}) {`,
      '#pragma HLS inline off',
      'unsigned sum = y;',
      ...this.loop(),
      'return sum;',
      '}',
      `unsigned top(${parameters(placed('port'))}) {`,
      ...placed('static').map((variable) => `static ${declare(variable)} = {1, 2};`),
      ...placed('local').map((variable) => `${declare(variable)};`),
      ...this.variables.flatMap((variable) => this.directives(variable)),
      ...(this.chance(4) ? ['#pragma HLS dataflow'] : []),
      'unsigned sum = x;',
      ...placed('local').map((variable) => this.everyElement(variable, (scalar) => `${scalar} = sum += y;`)),
      ...this.loop(),
      `sum += ${inner};`,
      ...this.loop(),
      ...this.loop(),
      ...[...placed('static'), ...placed('local')].map((variable) =>
        this.everyElement(variable, (scalar) => `sum = 5 * sum + ${scalar};`),
      ),
      'return sum;',
      '}',
      '#ifndef __SYNTHESIS__',
      '#include "bench.h"',
      'int main(void) {',
      'for (int call = 0; call < 6; call++) {',
      ...placed('port').map((variable) => `${declare(variable)}; RANDOMIZE(${variable.name});`),
      `top(${['random_bits()', 'random_bits()', ...names(placed('port'))].join(', ')});`,
      '}',
      '}',
      '#endif',
      '',
    ].join('\n');
  }
}
