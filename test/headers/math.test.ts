import { expect, test } from 'vitest';
import { beside, buildAndRun, compilers, written } from './host-program.js';

const exact =
  /^(fmod|rem|trunc|floor|ceil|l*round|l*rint|nearbyint|fabs|i?logb|copysign|fm(ax|in)|m..mag|frexp|modf)/;
const correctlyRounded = /^(sqrt|recip|divide|fdim|ldexp)$/;

/** The rows of `name error error error` that exceed their bound. */
function overBound(output: string, bound: (name: string) => number): string[] {
  return output
    .trimEnd()
    .split('\n')
    .filter((row) => {
      const [name, ...errors] = row.split(' ');
      return errors.length !== 3 || errors.some((error) => !(Number(error) <= bound(name)));
    });
}

test.each(compilers)('each floating-point operator matches the host under %s', async (compiler) => {
  const flags = [
    '-std=c++17',
    '-ffp-contract=off',
    ...(compiler === 'clang' ? ['-D__SYNTHESIS__', '-O1'] : []),
  ];
  const count = compiler === 'clang' ? '200000' : '2000';
  const { stdout } = await buildAndRun(compiler, [...flags, beside('float-operators.cpp')], [count]);
  expect(stdout).toMatch(/^\d{7,} checks, 0 operators differ\n$/);
});

test('each function of half, float and double is within its bound', async () => {
  const { stdout, stderr } = await buildAndRun('clang', [beside('math-accuracy.cpp')], ['2000']);
  expect(stderr).toBe('');
  expect(stdout).toContain('\nerfc ');
  const bound = (name: string): number =>
    exact.test(name) ? 0 : correctlyRounded.test(name) ? 0.5 : name === 'fract' ? 1 : 0.55;
  expect(overBound(stdout, bound)).toEqual([]);
});

test('each fixed-point function is within 0.6 of its last bit', async () => {
  const { stdout } = await buildAndRun('clang', ['-std=c++14', beside('fixed-math.cpp')], ['500']);
  expect(stdout).toContain('\natan2 ');
  expect(overBound(stdout, () => 0.6)).toEqual([]);
});

test('g++, clang and the operator library give the same bits', async () => {
  const source = written(`
    #include <hls_math.h>
    int main() {
      for (double x = -9.7; x < 1e5; x += 0.37 + std::fabs(x) / 4) {
        float sine, cosine;
        hls::sincos(float(x), &sine, &cosine);
        std::printf("%a %a %a %a %a\\n", hls::sin(x), hls::pow(1.01f, float(x)), double(hls::cos(half(x / 2))), sine, cosine);
      }
    }`);
  const library = ['circular', 'power'].map((name) => beside(`../../runtime/operators/${name}.cpp`));
  const simulated = await buildAndRun('clang', [source]);
  expect(simulated.stdout.split('\n').length).toBeGreaterThan(40);
  expect(await buildAndRun('g++', [source])).toEqual(simulated);
  expect(await buildAndRun('clang', ['-D__SYNTHESIS__', source, ...library])).toEqual(simulated);
});
