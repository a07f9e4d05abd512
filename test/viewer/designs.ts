// The scripts that synthesize the designs which the viewer is tried on.

import { join } from 'node:path';

export function setUp(file: string, solution = 's', period = 10): string[] {
  const [path, top] = [join(import.meta.dirname, 'designs', file), file.replace(/\..*/, '')];
  return [
    `open_project ${top}`,
    `set_top ${top}`,
    `add_files {${path}}`,
    `add_files -tb {${path}}`,
    `open_solution ${solution}`,
    'set_part xc7z020clg400-1',
    `create_clock -period ${period}`,
  ];
}

export const smallScript = [
  ...setUp('filter.c'),
  ...['taps', 'churn', 'search'].map((loop) => `set_directive_pipeline filter/${loop}`),
  'set_directive_array_partition -type cyclic -factor 2 filter gains',
  'set_directive_loop_tripcount -max 4 filter',
  'csynth_design',
];

export const flowScript = [
  ...setUp('flow.cpp', 'stuck'),
  'csynth_design',
  'catch cosim_design',
  ...setUp('flow.cpp'),
  'set_directive_stream -depth 20 flow direct',
  'csynth_design',
  'cosim_design',
];

export const largeScript = [...setUp('mix.c'), 'csynth_design'];

export const pageOf = (project: string, solution = 's'): string =>
  join(project, solution, 'syn', 'report', 'index.html');
