// The floating-point, maths and C library functions: C++ in `runtime/operators`, compiled like any design.
// A file is compiled for one format when a design first needs that, and its LLVM text is then kept in
// the user's cache, under a hash of the sources.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../host/cache.js';
import { installationRoot } from '../host/installation.js';
import { type CompiledFile, compileToText, preprocess, recipe } from './compile.js';
import type { Definition } from './linker.js';
import { LlvmModule } from './llvm/module.js';

interface Entry {
  file: string;
  /** It takes a pointer, and so is not pure. */
  indirect: boolean;
}

type Index = Record<string, Entry | undefined>;

/** One file, compiled for one format. */
interface Unit {
  file: string;
  format: string;
}

const PREFIX = '__hlsh_';
const INDEX = 'index';
const folder = join(installationRoot, 'runtime', 'operators');

/** These are a few gates, and cheaper inlined than shared. */
const small = /_(less|equal|unordered|fmin|fmax|fabs|copysign)$/;

function fingerprint(): string {
  const hash = createHash('sha256').update(`${installationRoot} ${recipe()}`);
  for (const root of [folder, join(installationRoot, 'include')]) {
    for (const entry of readdirSync(root, { recursive: true, withFileTypes: true })) {
      if (entry.isFile()) hash.update(readFileSync(join(entry.parentPath, entry.name)));
    }
  }
  return hash.digest('hex').slice(0, 24);
}

async function buildIndex(signal: AbortSignal | undefined): Promise<Index> {
  const index: Index = {};
  const scan = async (file: string): Promise<void> => {
    const text = await preprocess({ path: file, flags: [] }, { directory: folder, signal });
    const definitions = /extern "C" [\w *]+?(__hlsh_\w+)\(([^()]*)\) noexcept \{/g;
    for (const [, symbol, parameters] of text.matchAll(definitions))
      index[symbol] = { file, indirect: parameters.includes('*') };
  };
  await Promise.all(
    readdirSync(folder)
      .filter((name) => name.endsWith('.cpp'))
      .map(scan),
  );
  return index;
}

function keyOf({ file, format }: Unit): string {
  return `${file}.${format}`;
}

export class OperatorLibrary {
  private readonly files = new Map<string, CompiledFile>();
  /** Symbols that were asked for, and that the cache could not answer. */
  private readonly wanted = new Set<string>();
  private cache: string | undefined;
  private index: Index | undefined;

  private pathOf(key: string): string {
    this.cache ??= join(cacheFolder(), `operators-${fingerprint()}`);
    return join(this.cache, `${key}.json`);
  }

  private read(key: string): unknown {
    const path = this.pathOf(key);
    return existsSync(path) ? JSON.parse(readFileSync(path, 'latin1')) : undefined;
  }

  private write(key: string, value: unknown): void {
    const path = this.pathOf(key);
    mkdirSync(join(path, '..'), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, JSON.stringify(value), 'latin1');
    renameSync(`${path}.${process.pid}`, path);
  }

  private unitOf(symbol: string): Unit | undefined {
    const file = this.index?.[symbol]?.file;
    return file ? { file, format: /^__hlsh_(f\d\d)_/.exec(symbol)?.[1] ?? 'f32' } : undefined;
  }

  private load(unit: Unit): CompiledFile | undefined {
    const key = keyOf(unit);
    if (!this.files.has(key)) {
      const kept = this.read(key) as { text: string; source: CompiledFile['source'] } | undefined;
      if (kept) this.files.set(key, { module: new LlvmModule(kept.text), source: kept.source });
    }
    return this.files.get(key);
  }

  /** What is not found may only be missing from the cache: `compileWanted` tells. */
  find(name: string): Definition | undefined {
    if (!name.startsWith(PREFIX)) return undefined;
    this.index ??= this.read(INDEX) as Index | undefined;
    const unit = this.unitOf(name);
    const file = unit && this.load(unit);
    if (!file && (unit || !this.index)) this.wanted.add(name);
    const symbol = file?.module.symbols.get(name);
    return file && symbol && { file, symbol };
  }

  /** Gives whether anything was wanted, in which case the design must be linked again. */
  async compileWanted(signal: AbortSignal | undefined): Promise<boolean> {
    if (this.wanted.size === 0) return false;
    if (!this.index) this.write(INDEX, (this.index = await buildIndex(signal)));
    const units = [...this.wanted].flatMap((symbol) => this.unitOf(symbol) ?? []);
    this.wanted.clear();
    const compile = async (unit: Unit): Promise<void> => {
      const file = { path: join(folder, unit.file), flags: [`-DHLSH_ONLY_FORMAT=${unit.format}`] };
      const options = { top: '', directory: folder, signal };
      const { text, source } = await compileToText(file, options, () => undefined);
      this.write(keyOf(unit), {
        text,
        source: { pragmas: source.pragmas, loops: source.loops, functions: [] },
      });
    };
    await Promise.all([...new Map(units.map((unit) => [keyOf(unit), unit])).values()].map(compile));
    return true;
  }

  /** Whether the function becomes a pipelined unit of its own. */
  isOperator(name: string): boolean {
    return /^__hlsh_f\d\d_/.test(name) && this.index?.[name]?.indirect === false && !small.test(name);
  }
}
