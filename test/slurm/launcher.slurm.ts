import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it, vi } from 'vitest';
import { filter, journalled, pointsOf, setUp } from '../explore/design.js';
import { Workspace } from '../shell/workspace.js';

const patiently = { timeout: 200_000, interval: 20 };
const slurm = (command: string, ...words: string[]): string =>
  execFileSync(command, words, { encoding: 'utf8' }).trim();
const search = (options: string, project?: string): string[] => [
  ...setUp('filter', project),
  `explore_design -max_runs 20 -seed 3 ${options}`,
];

function localResults(): string {
  const workspace = new Workspace(filter);
  expect(workspace.run(...search('-jobs 2')).status).toBe(0);
  return workspace.read('p/s/explore/results.csv');
}
let expected: string | undefined;

// These tests cancel jobs, so they must not meet anyone's real cluster.
beforeAll(() => expect(process.env.SLURM_CONF).toMatch(/^\/tmp\/hlsh-slurm-/));

it('has a cluster that listens on loopback alone', () => {
  const ports = [...readFileSync(process.env.SLURM_CONF!, 'utf8').matchAll(/Port=(\d+)/g)].map(([, port]) =>
    Number(port),
  );
  const listeners = [...readFileSync('/proc/net/tcp', 'utf8').matchAll(/: (\w+):(\w+) \S+ 0A /g)];
  const addresses = listeners
    .filter(([, , port]) => ports.includes(parseInt(port, 16)))
    .map(([, address]) => address);
  expect(addresses).toEqual(['0100007F', '0100007F']);
});

it('gives the results of local workers, whatever the project is called', () => {
  const [workspace, project] = [new Workspace(filter), "it's 100%a $(odd)"];
  const { status, stdout } = workspace.run(...search('-launcher slurm -jobs 2', project));
  expect(stdout).not.toMatch(/WARNING|ERROR/);
  expect(status).toBe(0);
  expect(workspace.read(`${project}/s/explore/results.csv`)).toBe((expected ??= localResults()));
  expect(slurm('squeue', '--noheader', '--states=all', '--array', '--format=%j %K')).toContain(
    'hlsh-explore 1',
  );
});

it('reports a job that dies, keeps its finished points and runs the rest again', async () => {
  const workspace = new Workspace(filter);
  workspace.write('run.tcl', search('-launcher slurm -jobs 1').join('\n'));
  const shell = workspace.start(['-f', 'run.tcl']);
  await vi.waitUntil(() => journalled(workspace) >= 2, patiently);
  slurm('scancel', '--name=hlsh-explore');
  expect(await shell.ended).toBe(0);
  expect(shell.transcript).toMatch(/Slurm job \d+_0 ended with \d+ of its points undone/);
  expect(journalled(workspace)).toBe(20);
  expect(workspace.read('p/s/explore/results.csv')).toBe((expected ??= localResults()));
});

it('cancels its jobs when it is interrupted, and passes on what sbatch refuses', async () => {
  const workspace = new Workspace(filter);
  workspace.run(...setUp('filter'), 'explore_design -max_runs 2');
  const waiting = (): string => slurm('squeue', '--noheader', '--states=pending');
  slurm('scontrol', 'update', 'PartitionName=one', 'State=DOWN');
  workspace.write('run.tcl', search('-launcher slurm').join('\n'));
  const shell = workspace.start(['-f', 'run.tcl']);
  await vi.waitUntil(waiting, patiently);
  shell.child.kill('SIGINT');
  expect(await shell.ended).toBe(130);
  expect(waiting()).toBe('');
  slurm('scontrol', 'update', 'PartitionName=one', 'State=UP');

  workspace.environment.SBATCH_PARTITION = 'missing';
  const { status, stdout } = workspace.run(...search('-launcher slurm'));
  expect(stdout).toMatch(/sbatch failed: .*invalid partition/i);
  expect(status).toBe(1);
  expect(journalled(workspace)).toBe(2);
  expect(pointsOf(workspace)).toHaveLength(1);
});
