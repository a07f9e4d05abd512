// Turns each `resource` directive on a memory into the ports, material and latency that it is built with.

import { MemoryUse } from '../analysis/memory-use.js';
import { cores } from '../directives/cores.js';
import type { Directive } from '../directives/directive.js';
import { describeDirective } from '../frontend/place-pragmas.js';
import { coreOf, isPort, isUnsynchronized, type Memory, type StorageCore } from '../ir/storage.js';
import { engineMessages } from '../messages/catalogue/engine.js';
import { memoryMessages } from '../messages/catalogue/memories.js';
import { HlsError } from '../messages/message.js';
import { numberOption, numberSetting, type PassContext } from './context.js';

/** More registers than this behind a RAM are taken for a slip. */
const LONGEST_LATENCY = 64;

const portKinds: Record<string, StorageCore['ports'] | undefined> = {
  '1P': 'single',
  S2P: 'simpleDual',
  '2P': 'dual',
  T2P: 'trueDual',
  NP: 'unlimited',
  '1WNR': 'unlimited',
};

const styles: Record<string, StorageCore['style']> = {
  BRAM: 'block',
  LUTRAM: 'distributed',
  URAM: 'ultra',
  SRL: 'shift',
  block: 'block',
  distribute: 'distributed',
  uram: 'ultra',
};

/** The directive's core as `list_core` spells it. */
function namedCore({ options }: Directive): (typeof cores)[number] | undefined {
  return cores.find(({ name }) => name.toLowerCase() === String(options.core).toLowerCase());
}

/** Whether this is a `resource` directive that names what holds data, as against what computes or carries it. */
export function namesStorage(directive: Directive): boolean {
  const type = directive.kind === 'resource' ? namedCore(directive)?.type : undefined;
  return type === 'storage' || type === 'connector' || directive.options.memory_style !== undefined;
}

/** Whether this is `config_core` for a RAM or ROM. */
export function isStorageSetting(command: string): boolean {
  return cores.some(({ name, type }) => type === 'storage' && command === `config_core ${name}`);
}

export function namesRegisters(directive: Directive): boolean {
  return directive.kind === 'resource' && namedCore(directive)?.name === 'Register';
}

class CoreChoice {
  private readonly name: string | undefined;
  private readonly words: string[];

  constructor(
    private readonly memory: Memory,
    private readonly directive: Directive,
    private readonly context: PassContext,
  ) {
    this.name = namedCore(directive)?.name;
    this.words = this.name?.toUpperCase().split('_') ?? [];
  }

  private refuse(why: string, remedy: string, core: string = this.name ?? 'this core'): never {
    const where = describeDirective(this.directive);
    throw new HlsError(memoryMessages.wrongCore({ name: this.memory.name, core, why, where, remedy }));
  }

  private noEffect(reason: string): void {
    this.context.report(engineMessages.noEffect({ reason, where: describeDirective(this.directive) }));
  }

  private checkKind(isWritten: boolean): void {
    const type = namedCore(this.directive)?.type;
    if (this.memory.kind === 'fifo') {
      if (type !== undefined && type !== 'connector')
        this.refuse('it is a stream', 'Choose FIFO, FIFO_BRAM, FIFO_LUTRAM or FIFO_SRL.');
    } else if (type === 'connector')
      this.refuse('it is not a stream', 'Add a stream directive, or choose a RAM core.');
    else if (type === 'functional_unit')
      this.refuse('it is an array', 'Choose a core from list_core -type storage.');
    else if (this.words[0] === 'ROM' && isWritten) this.refuse('it is written', 'Choose a RAM core.');
  }

  private style(): StorageCore['style'] {
    const { memory, directive, context } = this;
    const [own, asked] = [styles[this.words.at(-1) ?? ''], styles[String(directive.options.memory_style)]];
    if (own && asked && own !== asked)
      this.refuse(`the memory style is '${directive.options.memory_style}'`, 'Remove the memory style.');
    const style = own ?? asked;
    if (style !== 'ultra' || isPort(memory)) return style;
    const why =
      context.device.available.uram === 0
        ? `${context.device.part} has none`
        : memory.initial.some((word) => word !== 0n)
          ? 'UltraRAM cannot be given initial contents'
          : undefined;
    if (why)
      context.report(
        memoryMessages.noUltraRam({ name: memory.name, why, where: describeDirective(directive) }),
      );
    return why ? 'block' : style;
  }

  private ports(style: StorageCore['style']): StorageCore['ports'] {
    const named = portKinds[this.words[1]];
    if (isUnsynchronized(this.memory)) return 'trueDual';
    if (named === 'unlimited' && isPort(this.memory)) return 'dual';
    return named ?? (style === 'distributed' ? 'dual' : 'trueDual');
  }

  private latency(): number {
    const given = [
      numberOption(this.directive, 'latency'),
      numberSetting(this.context.settings, `config_core ${this.name}`, 'latency'),
    ].find((cycles) => cycles !== undefined && cycles >= 0);
    if (given === undefined) return coreOf(this.memory).latency;
    const core = `a latency of ${given}`;
    if (this.memory.kind === 'fifo' && given !== 1)
      this.refuse('a word crosses a FIFO in one cycle', 'Remove the latency.', core);
    if (given < 1 || given > LONGEST_LATENCY)
      this.refuse(
        `a RAM answers in 1 to ${LONGEST_LATENCY} cycles`,
        'Give a latency in that range, or partition the array completely to read it at once.',
        core,
      );
    return given;
  }

  apply(isWritten: boolean): void {
    const { memory } = this;
    this.checkKind(isWritten);
    if (memory.kind === 'fifo' && isPort(memory))
      return this.noEffect(`the FIFO of the port '${memory.name}' is outside the design`);
    const style = this.style();
    memory.core = { ports: this.ports(style), style, latency: this.latency() };
  }
}

/** `config_storage fifo`. */
function configureFifo(fifo: Memory, { settings, device }: PassContext): void {
  if (!Object.hasOwn(settings, 'config_storage fifo')) return;
  const {
    impl,
    auto_srl_max_bits: bits = 0,
    auto_srl_max_depth: depth = 0,
  } = settings['config_storage fifo'];
  const isSmall = fifo.words <= Number(depth) || fifo.words * fifo.width <= Number(bits);
  const style = styles[String(impl).toUpperCase()] ?? (isSmall && impl !== 'memory' ? 'shift' : undefined);
  fifo.core = { ...coreOf(fifo), style: style === 'ultra' && device.available.uram === 0 ? 'block' : style };
}

export function chooseStorage(context: PassContext): boolean {
  const use = new MemoryUse(context.program);
  for (const memory of new Set([...use.memories, ...context.program.ports])) {
    if (memory.kind === 'register') continue;
    const given = memory.directives.filter(
      (directive) =>
        directive.kind === 'resource' &&
        Object.keys(directive.options).length > 0 &&
        namedCore(directive)?.type !== 'adapter',
    );
    const directive = given.at(-1);
    if (!directive && memory.kind === 'fifo' && !isPort(memory) && !memory.pause)
      configureFifo(memory, context);
    if (!directive) continue;
    const summary = ({ options }: Directive): string =>
      [options.core, options.latency, options.memory_style].join().toLowerCase();
    for (const loser of given.filter((other) => summary(other) !== summary(directive))) {
      const [winner, other] = [directive, loser].map(describeDirective);
      context.report(memoryMessages.overridden({ name: memory.name, winner, loser: other }));
    }
    new CoreChoice(memory, directive, context).apply(use.isWritten(memory));
  }
  return false;
}
