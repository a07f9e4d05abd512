// Wraps the top function in LLVM's text. The wrapper has the function's name and signature, whatever the
// calling convention has made of them, and hands the runtime the address of each argument's data.

import type { Argument, TopInterface } from '../design/top-interface.js';
import { cosimMessages } from '../messages/catalogue/sim.js';
import { HlsError } from '../messages/message.js';

const original = '@hlsh_cosim_original';

/** Room for a piece that the calling convention has rounded up past the end of its data. */
const slack = 64;

const linkage =
  /\b(private|internal|available_externally|linkonce(_odr)?|weak(_odr)?|external|dso_local|dso_preemptable|hidden|protected)\s/g;

function globalPattern(symbol: string): string {
  const escaped = symbol.replace(/\W/g, '\\$&');
  return `@(?:${escaped}|"${escaped}")`;
}

/** Splits at each `separator` outside brackets and quotes, up to the first bracket that was not opened. */
function splitOutside(text: string, separator: string): { parts: string[]; end: number } {
  const parts: string[] = [];
  let [start, at, depth] = [0, 0, 0];
  for (; at < text.length; at++) {
    if (text[at] === '"') at = text.indexOf('"', at + 1);
    else if ('([{<'.includes(text[at])) depth++;
    else if (')]}>'.includes(text[at]) && --depth < 0) break;
    else if (text[at] === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  parts.push(text.slice(start, at));
  return { parts: parts.map((part) => part.trim()).filter((part) => part !== ''), end: at };
}

/** An integer is kept in memory as whole bytes. */
function storedType(type: string): string {
  return type.replace(/^i(\d+)$/, (_, width: string) => `i${Math.ceil(Number(width) / 8) * 8}`);
}

class WrapperBody {
  readonly lines: string[] = [];
  readonly declarations = new Set([
    'declare i32 @hlsh_cosim_enter(ptr)',
    'declare void @hlsh_cosim_leave(ptr)',
  ]);
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly top: TopInterface,
    private readonly parameters: string[],
  ) {}

  value(instruction: string): string {
    const name = `%hlsh.${this.values++}`;
    this.lines.push(`${name} = ${instruction}`);
    return name;
  }

  buffer(size: number): string {
    const address = this.value(`alloca [${size + slack} x i8], align 64`);
    this.declarations.add('declare void @hlsh_cosim_clear(ptr, i64)');
    this.lines.push(`call void @hlsh_cosim_clear(ptr ${address}, i64 ${size + slack})`);
    return address;
  }

  store(type: string, value: string, address: string): void {
    const stored = storedType(type);
    const widened = stored === type ? value : this.value(`zext ${type} ${value} to ${stored}`);
    this.lines.push(`store ${stored} ${widened}, ptr ${address}, align 1`);
  }

  load(type: string, address: string): string {
    const stored = storedType(type);
    const value = this.value(`load ${stored}, ptr ${address}, align 1`);
    return stored === type ? value : this.value(`trunc ${stored} ${value} to ${type}`);
  }

  /** The address of an argument's data. */
  address({ passing, size }: Argument, result: string): string {
    switch (passing.kind) {
      case 'return':
        return result;
      case 'pointer':
        return this.parameter(passing.parameter, 'ptr').name;
      case 'global':
        if (!new RegExp(`^${globalPattern(passing.symbol)} =`, 'm').test(this.text)) {
          this.declarations.add(`@"${passing.symbol}" = external global i8`);
        }
        return `@"${passing.symbol}"`;
      case 'value': {
        const image = this.buffer(size);
        for (const { parameter, offset } of passing.pieces) {
          const { type, name } = this.parameter(parameter);
          this.store(type, name, this.value(`getelementptr i8, ptr ${image}, i64 ${offset}`));
        }
        return image;
      }
    }
  }

  private parameter(index: number, wantedType?: string): { type: string; name: string } {
    const words = splitOutside(this.parameters.at(index) ?? '', ' ').parts;
    if (words.length < 2 || (wantedType && words[0] !== wantedType)) {
      throw new HlsError(cosimMessages.changedTop({ top: this.top.function }));
    }
    return { type: words[0], name: words[words.length - 1] };
  }
}

export interface WrappedModule {
  text: string;
  /** The parameters that point to a copy, whose changes the caller never sees. */
  copiedParameters: number[];
}

/** Undefined when the module does not define the top function. */
export function wrapTop(text: string, top: TopInterface): WrappedModule | undefined {
  const header = new RegExp(`^define (.*?)(${globalPattern(top.symbol)})\\((.*) \\{$`, 'm').exec(text);
  if (!header) return undefined;
  const [line, prefix, name, rest] = header;
  const { parts: parameters, end } = splitOutside(rest, ',');
  const suffix = rest.slice(end + 1);
  const result = prefix.replace(linkage, '').trim();
  const resultType = splitOutside(result, ' ').parts.at(-1)!;

  const body = new WrapperBody(text, top, parameters);
  const returned = body.buffer(top.arguments.find(({ passing }) => passing.kind === 'return')?.size ?? 0);
  const addresses = body.value(`alloca [${top.arguments.length + 1} x ptr]`);
  top.arguments.forEach((argument, at) => {
    const address = body.address(argument, returned);
    body.store('ptr', address, body.value(`getelementptr ptr, ptr ${addresses}, i64 ${at}`));
  });
  const runs = body.value(`icmp ne i32 ${body.value(`call i32 @hlsh_cosim_enter(ptr ${addresses})`)}, 0`);
  body.lines.push(`br i1 ${runs}, label %hlsh.call, label %hlsh.return`, 'hlsh.call:');
  const call = `call ${result} ${original}(${parameters.join(', ')})`;
  if (resultType === 'void') body.lines.push(call);
  else body.store(resultType, body.value(call), returned);
  body.lines.push(`call void @hlsh_cosim_leave(ptr ${addresses})`, 'br label %hlsh.return', 'hlsh.return:');
  body.lines.push(
    resultType === 'void' ? 'ret void' : `ret ${resultType} ${body.load(resultType, returned)}`,
  );

  const signature = `(${parameters.join(', ')})`;
  const comdat = / comdat(\([^)]*\))?/;
  const renamed = `define internal ${result} ${original}${signature}${suffix.replace(comdat, '')} {`;
  const wrapper = `define ${prefix}${name}${signature}${comdat.exec(suffix)?.[0] ?? ''} {`;
  const after = text.slice(header.index + line.length);
  const added = [...body.declarations, wrapper, 'hlsh.entry:', ...body.lines, '}\n'].join('\n');
  return {
    text: `${text.slice(0, header.index)}${renamed}${after}\n${added}`,
    copiedParameters: parameters.flatMap((parameter, at) => (parameter.includes(' byval(') ? [at] : [])),
  };
}
