// The engine knows one name for each wish. This turns the other spellings of directives and settings into
// that one, and keeps what the user wrote for messages.

import type { Directive, Options, OptionValue, Settings } from './directive.js';

type Wish = Pick<Directive, 'kind' | 'options'>;

const memoryStyles: Record<string, string | undefined> = {
  bram: 'block',
  lutram: 'distribute',
  uram: 'uram',
};

function defined(options: Record<string, OptionValue | undefined>): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;
}

/** The options of the `resource` directive that builds such a memory. */
export function storageOptions(type: OptionValue | undefined, impl: OptionValue | undefined): Options {
  const material = String(impl).replace(/_ecc$/, '');
  const core = material === 'srl' ? 'fifo_srl' : type;
  return defined({ core, memory_style: memoryStyles[material] });
}

/** The core that does an operation in this way, as `list_core` names it but in lower case. */
export function operatorCore(operation: string, impl: OptionValue | undefined): string {
  const [isFabric, isDsp] = [impl === 'fabric', String(impl).endsWith('dsp')];
  if (operation === 'mul') return isFabric ? 'mul_lut' : isDsp ? 'dsp48' : 'mul';
  if (operation === 'add' || operation === 'sub') return isDsp ? 'addsub_dsp' : 'addsub';
  const unit = operation.replace(/add|sub/, 'addsub');
  return /^.(div|sqrt)$/.test(unit) ? unit : `${unit}_${isFabric ? 'nodsp' : 'fulldsp'}`;
}

function meaningOf({ kind, options }: Wish): Wish | undefined {
  const { type, impl, op, latency, off, ...others } = options;
  switch (kind) {
    case 'aggregate':
      return { kind: 'data_pack', options: { compact: options.compact ?? 'auto' } };
    case 'bind_storage':
      return { kind: 'resource', options: { ...storageOptions(type, impl), ...defined({ latency }) } };
    case 'bind_op': {
      const core = op === undefined ? undefined : operatorCore(String(op), impl);
      return { kind: 'resource', options: defined({ core, op, impl, latency }) };
    }
    case 'array_partition':
    case 'array_reshape':
      return off ? { kind, options: { type: 'cyclic', factor: 1, dim: 0, off } } : undefined;
    case 'unroll':
      return off ? { kind, options: { factor: 1 } } : undefined;
    case 'stream':
      return type && type !== 'fifo' ? { kind, options: { ...others, type, off: true } } : undefined;
    default:
      return undefined;
  }
}

export function lowerDirective<Given extends Wish>(given: Given): Given {
  const meaning = meaningOf(given);
  return meaning ? { ...given, ...meaning, written: { kind: given.kind, options: given.options } } : given;
}

const same = (value: OptionValue): OptionValue => value;
const encodings: Options = { bin: 'binary', sequential: 'binary', binary: 'binary', gray: 'gray' };
const encoding = (value: OptionValue): OptionValue => encodings[String(value)] ?? 'onehot';

/** A command and option, then those that the engine reads in their place, and the value that it reads. */
const synonyms: [string, string, string, string, (value: OptionValue) => OptionValue][] = [
  [
    'config_array_partition',
    'complete_threshold',
    'config_array_partition',
    'auto_partition_threshold',
    same,
  ],
  [
    'config_array_partition',
    'exclude_extern_globals',
    'config_array_partition',
    'include_extern_globals',
    (on) => !on,
  ],
  ['config_dataflow', 'task_level_fifo_depth', 'config_dataflow', 'scalar_fifo_depth', same],
  ['config_rtl', 'module_prefix', 'config_rtl', 'prefix', same],
  ['config_rtl', 'module_auto_prefix', 'config_rtl', 'auto_prefix', same],
  ['config_rtl', 'encoding', 'config_rtl', 'encoding', encoding],
  ['config_rtl', 'fsm_encoding', 'config_rtl', 'encoding', encoding],
  ['config_rtl', 'register_all_io', 'config_interface', 'register_io', (on) => (on ? 'scalar_all' : 'off')],
];

/** `given` overrides `defaults`, option by option. */
export function lowerSettings(given: Settings, defaults: Settings): Settings {
  const settings = structuredClone(given);
  for (const [from, name, to, option, convert] of synonyms) {
    for (const key of Object.keys(given).filter((each) => each.split(' ')[0] === from && name in given[each]))
      (settings[from === to ? key : to] ??= {})[option] = convert(given[key][name]);
  }
  // A prefix of the user's takes the place of the automatic one.
  if (settings.config_rtl?.module_prefix) settings.config_rtl.auto_prefix = false;
  for (const [command, options] of Object.entries(defaults))
    settings[command] = { ...options, ...settings[command] };
  return settings;
}
