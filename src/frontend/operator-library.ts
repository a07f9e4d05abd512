// The floating-point and maths operators: C++ in `runtime/operators`, compiled like any design. Their
// LLVM text is kept in the user's cache, under a hash of the sources, and read a file at a time.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../host/cache.js';
import { installationRoot } from '../host/installation.js';
import { type CompiledFile, compileToText } from './compile.js';
import type { Definition } from './linker.js';
import { LlvmModule } from './llvm/module.js';

interface Index {
  /** The file that defines each function. */
  symbols: Record<string, string | undefined>;
  sources: Record<string, CompiledFile['source']>;
  /** Functions that take a pointer, and so are not pure. */
  impure: string[];
}

const folder = join(installationRoot, 'runtime', 'operators');

/** These are a few gates, and cheaper inlined than shared. */
const small =
  /_(less|equal|unordered|fmin|fmax|fabs|copysign|isnan|isinf|isfinite|isnormal|signbit|fpclassify)$/;

export function needsOperators({ module }: CompiledFile): boolean {
  return /\b(float|double|half) [%@\d-]|@__hlsh_f\d/.test(module.text) || /= [su]itofp /.test(module.text);
}

function fingerprint(): string {
  const hash = createHash('sha256').update(compileToText.toString());
  for (const root of [folder, join(installationRoot, 'include')]) {
    for (const entry of readdirSync(root, { recursive: true, withFileTypes: true })) {
      if (entry.isFile()) hash.update(readFileSync(join(entry.parentPath, entry.name)));
    }
  }
  return hash.digest('hex').slice(0, 24);
}

function publish(path: string, text: string): void {
  writeFileSync(`${path}.${process.pid}`, text, 'latin1');
  renameSync(`${path}.${process.pid}`, path);
}

async function compileAll(cache: string, signal: AbortSignal | undefined): Promise<void> {
  const index: Index = { symbols: {}, sources: {}, impure: [] };
  mkdirSync(cache, { recursive: true });
  const pending = readdirSync(folder).filter((name) => name.endsWith('.cpp'));
  const work = async (): Promise<void> => {
    for (let name = pending.pop(); name; name = pending.pop()) {
      const options = { top: '', directory: folder, signal };
      const { text, source } = await compileToText({ path: name, flags: [] }, options, () => undefined);
      publish(join(cache, `${name}.ll`), text);
      index.sources[name] = { pragmas: source.pragmas, loops: source.loops, functions: [] };
      for (const [, symbol, parameters] of text.matchAll(/^define .*@(__hlsh_\w+)\((.*)/gm)) {
        index.symbols[symbol] = name;
        if (parameters.includes('ptr ')) index.impure.push(symbol);
      }
    }
  };
  await Promise.all([work(), work()]);
  publish(join(cache, 'index.json'), JSON.stringify(index));
}

export class OperatorLibrary {
  private readonly files = new Map<string, CompiledFile>();

  private constructor(
    private readonly cache: string,
    private readonly index: Index,
  ) {}

  static async load(signal?: AbortSignal): Promise<OperatorLibrary> {
    const cache = join(cacheFolder(), `operators-${fingerprint()}`);
    if (!existsSync(join(cache, 'index.json'))) await compileAll(cache, signal);
    return new OperatorLibrary(cache, JSON.parse(readFileSync(join(cache, 'index.json'), 'latin1')) as Index);
  }

  find(symbolName: string): Definition | undefined {
    const name = symbolName.startsWith('__hlsh_') ? this.index.symbols[symbolName] : undefined;
    if (name === undefined) return undefined;
    let file = this.files.get(name);
    if (!file) {
      file = {
        module: new LlvmModule(readFileSync(join(this.cache, `${name}.ll`), 'latin1')),
        source: this.index.sources[name],
      };
      this.files.set(name, file);
    }
    const symbol = file.module.symbols.get(symbolName);
    return symbol && { file, symbol };
  }

  /** Whether the function becomes a pipelined unit of its own. */
  isOperator(symbolName: string): boolean {
    return (
      Object.hasOwn(this.index.symbols, symbolName) &&
      !small.test(symbolName) &&
      !this.index.impure.includes(symbolName)
    );
  }
}
