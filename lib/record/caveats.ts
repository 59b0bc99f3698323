// Words the doubts of a replay as notes under an answer.

import type { Bytes } from '../base/bytes';
import type { Doubts } from './journal-reader';

const MOST_NAMED = 5;

function listed(subjects: Iterable<Bytes>): Bytes {
  const all = [...subjects];
  const others = all.length - MOST_NAMED;
  return others > 1 ? `${all.slice(0, MOST_NAMED).join(', ')} and ${others} more` : all.join(', ');
}

export function describeDoubts({ changed, unknown, missing }: Omit<Doubts, 'changedPlaces'>): Bytes[] {
  const notes: [ReadonlySet<Bytes>, (subjects: Bytes) => Bytes][] = [
    [changed, (subjects) => `This answer may not be the build's. The last configure saw otherwise: ${subjects}.`],
    [
      unknown,
      (subjects) =>
        `This answer may depend on the output of ${subjects}, which is not kept. --run-programs lets a question run again what the project gave to execute_process().`,
    ],
    [missing, (subjects) => `This answer may be wrong, as no configure has recorded ${subjects}. Configure again.`],
  ];
  return notes.flatMap(([subjects, note]) => (subjects.size > 0 ? note(listed(subjects)) : []));
}
