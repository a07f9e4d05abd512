// Calls of functions that the design does not define: intrinsics, the C library and our headers' hooks.

import { exactTarget } from '../analysis/pointers.js';
import type { Builder } from '../ir/builder.js';
import { isTrue, isZero, type ObjectAccess, type Op } from '../ir/ir.js';
import { leavesOf } from '../ir/layout.js';
import { pauseMemory } from '../ir/local-memories.js';
import { POINTER_WIDTH } from '../ir/storage.js';
import { frontendMessages } from '../messages/catalogue/frontend.js';
import type { Reporter } from '../messages/message.js';
import { bitIntrinsic } from './bit-intrinsics.js';
import { equalsTwo, floatWiring } from './floats.js';
import type { Instruction } from './llvm/syntax.js';
import { printCall } from './print.js';

export interface CallSite {
  build: Builder;
  instruction: Instruction;
  args: Op[];
  width: number;
  guard: Op;
  report: Reporter;
  /** A wrapper in a system header may be given a constant, which shows once it is inlined. */
  mayBeConstant(value: Op): boolean;
  /** Receives the maths functions whose last bit may differ from the host's. */
  approximated: Set<string>;
  /** Undefined where the operator library has no function `__hlsh_<name>`. */
  callOperator(name: string, args: Op[], width: number): Op | undefined;
}

const meaningless =
  /^(llvm\.(lifetime|assume|experimental|stack|invariant|prefetch|donothing|var\.annotation)|__cxa_(atexit|guard_abort)|atexit|_ZNSt8ios_base4Init)/;

/** Output for people. The streams' inline members are matched too, and never translated. */
const printing =
  /^((__)?(v?f?printf|f?puts|f?putc|putchar|fflush|perror|fwrite)(_chk)?$|_ZNSo|_ZStls(?!.*(St4byte|valarray))|_ZSt(4endl|5flush|16__ostream_insert)|_ZNK?St9basic_ios|_ZNK?St8ios_base(?!4Init))/;

const allocation = /^(malloc|calloc|realloc|free|aligned_alloc|posix_memalign|alloca|_Zn[wa]m.*)$/;

/** `new` is refused, so `delete` has nothing to do. Every class with a virtual destructor mentions it. */
const deletion = /^_Zd[la]Pv/;

const inCLibrary = /^(str|mem|is|to|l*div$)/;

const standardString = /^_ZNK?(St7__cxx1112basic_string|Sa|Ss)/;

const operatingSystem =
  /^((__isoc\d+_)?[fs]?scanf|f(open|close|read|gets|getc|seek|tell|eof)|v?sn?printf|getc(har)?|s?rand|time|clock|gettimeofday|u?sleep|system|getenv|exit|abort)$|^_ZNS(i|t\d+basic_(i|o|io)?(f|string)stream|t13basic_filebuf)/;

const streamHooks: Record<string, ObjectAccess['opcode'] | undefined> = {
  __hlsh_stream_read: 'receive',
  __hlsh_stream_write: 'send',
  __hlsh_stream_can_read: 'canReceive',
  __hlsh_stream_can_write: 'canSend',
};

const blockFunctions: Record<string, ObjectAccess['opcode'] | undefined> = {
  memcpy: 'copy',
  memmove: 'move',
  memset: 'fill',
};
const mathSynonyms = new Map([
  ['minnum', 'fmin'],
  ['maxnum', 'fmax'],
  ['roundeven', 'rint'],
  ['drem', 'remainder'],
]);
const transcendental = /^(a?(sin|cos|tan)h?|sincos|atan2|exp\w*|log(2|10|1p)?|pow|cbrt|hypot|erfc?)$/;
/** The operator library's names for what C writes as operators. A function of such a name is the user's own. */
const operatorName = /^(add|mul|div|less|equal|unordered|(to|from)_[fiu]\d+)f?$/;
const mathWithoutHardware =
  /^([tl]?gamma(f?_r)?|[jy][01n]|scalbl?n?|nexttoward|significand|c(exp|log|pow|sqrt|a?(sin|cos|tan)h?))$/;

export function isPrinting(name: string): boolean {
  return printing.test(name);
}

/** The readable part of a mangled C++ name. */
export function readableName(symbol: string): string {
  if (/^_Zn[wa]/.test(symbol)) return 'new';
  if (standardString.test(symbol)) return 'std::string';
  if (symbol.startsWith('_Z') && isPrinting(symbol)) return 'operator<<';
  const parts: string[] = [];
  let rest = /^_Z[NKL]*(?:St)?(\d.*)/.exec(symbol)?.[1] ?? '';
  for (let digits; (digits = /^\d+/.exec(rest)?.[0]);) {
    parts.push(rest.slice(digits.length, digits.length + Number(digits)));
    rest = symbol.startsWith('_ZN') ? rest.slice(digits.length + Number(digits)) : '';
  }
  return parts.join('::') || symbol.replace(/^__isoc\d+_/, '');
}

function callMaths(name: string, bits: number, site: CallSite): Op | undefined {
  const { build, args, width } = site;
  const call = (operator: string, given: Op[]): Op | undefined => {
    const value = site.callOperator(`f${bits}_${operator}`, given, width);
    if (value && transcendental.test(operator)) site.approximated.add(operator);
    return value;
  };
  if (name === 'cabs' || name === 'carg') {
    // The two parts of a complex float come as one argument.
    const parts = args.length === 2 ? args : [0, bits].map((from) => build.slice(args[0], from, bits));
    return name === 'cabs' ? call('hypot', parts) : call('atan2', parts.toReversed());
  }
  const isSquare = name === 'pow' && site.mayBeConstant(args[1]) && equalsTwo(build, args[1]);
  if (!isSquare || isZero(isSquare)) return call(name, args);
  const square = call('mul', [args[0], args[0]]);
  const power = isTrue(isSquare) ? square : call(name, args);
  return square && power && build.select(isSquare, square, power);
}

function mathCall(symbol: string, name: string, site: CallSite): Op | undefined {
  const { instruction, args, width, build, guard } = site;
  const float = [...instruction.operands.map(({ type }) => type), instruction.type].find(
    (type) => type.kind === 'float',
  );
  if (!float || symbol.startsWith('_Z') || operatorName.test(symbol)) return undefined;
  const plain = symbol === name && float.bits === 32 ? name.replace(/f$/, '') : name;
  const bare = mathSynonyms.get(plain) ?? plain;
  const value = floatWiring(build, bare, args) ?? callMaths(bare, float.bits, site);
  if (value || (symbol === name && !mathWithoutHardware.test(bare) && float.bits <= 64)) return value;
  const what = float.bits > 64 ? "'long double'" : `'${name}'`;
  return build.refuse(frontendMessages.noHardware({ what, position: build.position }), width, guard);
}

/** Clearing an array would cost cycles that the source does not ask for. */
function isScalarData(pointer: Op): boolean {
  const layout = exactTarget(pointer)?.object.layout;
  return (
    !!layout &&
    leavesOf(layout).every((leaf) => leaf.layout.kind === 'scalar' && leaf.dimensions.length === 0)
  );
}

export function externalCall(symbol: string, site: CallSite): Op {
  const { build, args, width, guard } = site;
  if (meaningless.test(symbol) || deletion.test(symbol)) return build.undefined(width);
  if (symbol === '__hlsh_wait')
    return build.access('push', pauseMemory(undefined, 'ap_wait', 1), [build.bit(false)], guard);
  if (symbol.startsWith('__hlsh_print')) return printCall(site);
  if (symbol === '__hlsh_task') {
    build.annotate({ kind: 'dataflow', function: '', options: {} }, args[0], 0, guard);
    return build.undefined(width);
  }
  const hook = Object.hasOwn(streamHooks, symbol) ? streamHooks[symbol] : undefined;
  if (hook) return build.accessObject(hook, width, args, guard);

  const name = symbol.replace(/^llvm\.(.*?)(\.(inline|v?\d*[ifp]\d+))*$/, '$1');
  const block = Object.hasOwn(blockFunctions, name) ? blockFunctions[name] : undefined;
  if (block === 'fill' && site.instruction.implicit && !isScalarData(args[0])) return args[0];
  if (block) {
    const source = block === 'fill' ? build.resize(args[1], 8) : args[1];
    const volatile = args.length > 3 && isTrue(args[3]);
    build.accessObject(block, 0, [args[0], source, build.resize(args[2], POINTER_WIDTH)], guard, volatile);
    return args[0];
  }
  if (name === 'is.constant') return build.bit(false);
  if (name === 'threadlocal.address') return args[0];
  const isIntrinsic = name !== symbol;
  const bits =
    isIntrinsic || /^l{0,2}abs$/.test(name)
      ? bitIntrinsic(build, name.replace(/^l+abs$/, 'abs'), args, width)
      : undefined;
  const takesFloat = site.instruction.operands.some(({ type }) => type.kind === 'float');
  const value =
    bits ??
    mathCall(symbol, name, site) ??
    (inCLibrary.test(name) && !takesFloat ? site.callOperator(name, args, width) : undefined);
  if (value) return value;

  const values = { name: readableName(name), position: build.position };
  if (allocation.test(name) || standardString.test(name))
    return build.refuse(frontendMessages.dynamicMemory(values), width, guard);
  if (operatingSystem.test(name)) return build.refuse(frontendMessages.systemCall(values), width, guard);
  if (/^_ZNK3hls6streamI.*4sizeEv$/.test(name))
    return build.refuse(frontendMessages.streamSize(values), width, guard);
  if (name.startsWith('va_')) return build.refuse(frontendMessages.variableArguments(values), width, guard);
  const message = isIntrinsic
    ? frontendMessages.noHardware({ ...values, what: `'${name}'` })
    : frontendMessages.undefinedFunction(values);
  return build.refuse(message, width, guard);
}
