// What a design test expects, from the `// key: value` lines at the top of its file.
//
//   tool: LAUNCHER         runs the script, in place of vivado_hls
//   tcl: COMMAND           run after the default part and clock are set, and before synthesis
//   figures: F = N, ...    also <= and >=; F is latency, interval (both worst case), best latency, period,
//                          dsp, bram, uram, lut, ff, PORT.bits, or LOOP.ii, LOOP.depth, LOOP.latency, LOOP.trips
//   ports: NAME ...        ports of the top module; `no ports` for those that it must not have
//   modules: NAME ...      Verilog files that are written; `no modules` for those that are not
//   log: TEXT              text in the log; `no log` for text that must not be there
//   warning: TEXT          text in a warning; a warning that no such line matches fails the test
//   cosim: stalls          also co-simulate with -random_stall, as every design in interfaces/ is
//   cosim: waits           the design waits for the outside, so it may take more cycles than are reported
//   cosim: turns           calls cannot be simulated back to back, so the interval may be longer than reported
//   cosim error: TEXT      the design is built, but co-simulation fails with this text in the error
//   error: TEXT            the design is refused, with this text in the error
//
// In TEXT, `@name` stands for `file:line` of the line that ends in the comment `// @name`.
// Lines before the first key say what the design is for.

const keys = [
  'tool',
  'tcl',
  'figures',
  'ports',
  'no ports',
  'modules',
  'no modules',
  'log',
  'no log',
  'warning',
  'error',
  'cosim',
  'cosim error',
] as const;

export type Header = Record<(typeof keys)[number], string[]>;

export interface Bound {
  figure: string;
  relation: '=' | '<=' | '>=';
  value: number;
}

export function readHeader(file: string, source: string): Header {
  const lines = source.split('\n');
  const position = (mark: string): string => {
    const index = lines.findIndex((line) => line.endsWith(`// ${mark}`));
    if (index < 0) throw new Error(`${file} has no line marked '// ${mark}'.`);
    return `${file}:${index + 1}`;
  };
  const header = Object.fromEntries(keys.map((key) => [key, [] as string[]])) as Header;
  let hasKeys = false;
  for (const line of lines) {
    if (!line.startsWith('//')) break;
    const [, word, value] = /^\/\/ ((?:no |cosim )?[a-z]+): (.*)$/.exec(line) ?? [];
    const key = keys.find((each) => each === word);
    if (key) header[key].push(key === 'tcl' ? value : value.replace(/@\w+/g, position));
    else if (word || hasKeys) throw new Error(`${file}: '${line}' starts with none of ${keys.join(', ')}.`);
    hasKeys ||= key !== undefined;
  }
  return header;
}

export function boundsOf(header: Header): Bound[] {
  return header.figures
    .flatMap((line) => line.split(','))
    .map((text) => {
      const match = /^(.+?) (=|<=|>=) ([\d.]+)$/.exec(text.trim());
      if (!match) throw new Error(`'${text.trim()}' is not of the form 'figure <= number'.`);
      return { figure: match[1], relation: match[2] as Bound['relation'], value: Number(match[3]) };
    });
}
