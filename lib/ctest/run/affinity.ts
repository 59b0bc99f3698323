// PROCESSOR_AFFINITY: binds a test to as many processors as it takes slots.

import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import type { TestCase } from '../tests/test-case';
import type { Instrument } from './instrument';

function allowedProcessors({ files }: Host): number[] {
  const ranges = /^Cpus_allowed_list:\t(.*)/m.exec(files.readIfReadable('/proc/self/status') ?? '')?.[1] ?? '';
  return [...ranges.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, offset) => Number(first) + offset),
  );
}

export function affinity(host: Host): Instrument {
  const allowed = allowedProcessors(host);
  const taken = new Map<TestCase, number[]>();
  return {
    prepare(test) {
      if (!test.isOn('PROCESSOR_AFFINITY')) return [];
      const taskset = host.which('taskset') ?? host.which('/usr/bin/taskset');
      if (!taskset) throw new UserError('PROCESSOR_AFFINITY needs the program "taskset", of util-linux.');
      const busy = [...taken.values()].flat();
      const users = (processor: number): number => busy.filter((each) => each === processor).length;
      const chosen = allowed.toSorted((a, b) => users(a) - users(b)).slice(0, test.processors);
      taken.set(test, chosen);
      return [taskset, '-c', chosen.join(',')];
    },
    finish: (test) => void taken.delete(test),
  };
}
