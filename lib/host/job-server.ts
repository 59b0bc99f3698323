// Hands the job server of an outer make or Cargo down to programs. Node.js closes every descriptor that it is not given.

import { statSync } from 'node:fs';

/** Make also names descriptors that it has closed, and Node.js may since have opened its own under those numbers. */
function isInherited(descriptor: number): boolean {
  try {
    const [own, parents] = [process.pid, process.ppid].map((id) => statSync(`/proc/${id}/fd/${descriptor}`));
    return own.isFIFO() && own.ino === parents.ino;
  } catch {
    return false;
  }
}

/** What follows the three standard streams in the `stdio` of a program that gets these MAKEFLAGS. */
export function jobServerStdio(makeFlags = ''): (number | 'ignore')[] {
  const named = /.*--jobserver-(?:auth|fds)=(\d+),(\d+)/.exec(makeFlags)?.slice(1).map(Number);
  if (!named?.every(isInherited)) return [];
  const all = Array.from({ length: Math.max(...named) + 1 }, (_, at) => (named.includes(at) ? at : 'ignore'));
  return all.slice(3);
}
