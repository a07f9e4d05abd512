// Makes the design's C code tell the recorder of each load, store and copy, in LLVM's text.

const access = /^ {2}(?:%[\w.]+ = (load)|store) .*, ptr (%[\w.]+|@[\w.$]+), align \d+.*$/gm;
const copy =
  /^ {2}call void @llvm\.mem(cpy|move|set)\.[\w.]+\(ptr [^,]*?([%@][\w.$]+), (?:ptr|i8) [^,]*?([%@]?[\w.$-]+), (i64 [%\w.]+),.*$/gm;

function touch(pointer: string, bytes: string, writes: boolean): string {
  return `  call void @hlsh_cosim_touch(ptr ${pointer}, ${bytes}, i32 ${Number(writes)})\n`;
}

/** A function's own variables are left alone, so that they can still be kept in registers. */
function traceFunction(body: string): string {
  const locals = new Set([...body.matchAll(/^ {2}(%[\w.]+) = alloca /gm)].map(([, name]) => name));
  const traced = (pointer: string, bytes: string, writes: boolean): string =>
    locals.has(pointer) ? '' : touch(pointer, bytes, writes);
  return body
    .replace(
      access,
      (line, load: string | undefined, pointer: string) => traced(pointer, 'i64 1', !load) + line,
    )
    .replace(
      copy,
      (line, kind: string, target: string, source: string, bytes: string) =>
        traced(target, bytes, true) + (kind === 'set' ? '' : traced(source, bytes, false)) + line,
    );
}

export function traceAccesses(text: string): string {
  return `${text.replace(/^define [^]*?^\}$/gm, traceFunction)}\ndeclare void @hlsh_cosim_touch(ptr, i64, i32)\n`;
}
