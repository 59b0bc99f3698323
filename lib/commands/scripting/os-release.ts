// What the host's Linux distribution says about itself, as os-release(5) variables.

import { type Bytes, lower, trim } from '../../base/bytes';
import { basename } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import type { Context } from '../../model/context';

type Release = Map<Bytes, Bytes>;

const RESULT = 'CMAKE_GET_OS_RELEASE_FALLBACK_RESULT';

function parseOsRelease(text: Bytes): Release {
  const assignments = [...text.matchAll(/^[ \t]*([A-Za-z_]\w*)=(.*)$/gm)];
  return new Map(
    assignments.map(([, name, value]) => [name, value.startsWith('#') ? '' : (splitShellWords(value)[0] ?? '')]),
  );
}

function parseCentosRelease(text: Bytes): Release {
  const [line] = text.split('\n', 1);
  const [, name, version] = /^(CentOS) release ([\d.]+)/.exec(line) ?? [];
  if (!name) return new Map();
  return new Map(
    Object.entries({
      NAME: name,
      PRETTY_NAME: line,
      ID: lower(name),
      ID_LIKE: 'rhel',
      VERSION: version,
      VERSION_ID: version,
    }),
  );
}

function parseDebianVersion(text: Bytes): Release {
  const version = trim(text);
  if (!/^\d+\.\d+/.test(version)) return new Map();
  return new Map(Object.entries({ NAME: 'Debian', ID: 'debian', VERSION: version, VERSION_ID: version }));
}

/** A source of facts, ranked by the three digits that start a fallback script's name. */
type Source = readonly [rank: number, read: () => Release];

function projectScript(path: Bytes, cx: Context): Source {
  const rank = /^(\d{3})-.*\.cmake$/.exec(basename(path))?.[1];
  if (rank === undefined)
    throw new UserError(`The name of the fallback script "${path}" must look like 000-Name.cmake.`);
  const read = (): Release => {
    cx.set(RESULT, undefined);
    cx.include(cx.sourcePath(path));
    const release: Release = new Map();
    for (const variable of cx.list(RESULT)) {
      if (variable.startsWith(`${RESULT}_`)) release.set(variable.slice(RESULT.length + 1), cx.text(variable));
      else cx.warn(`Ignoring ${variable} from "${path}": its name does not start with ${RESULT}_.`);
      cx.set(variable, undefined);
    }
    cx.set(RESULT, undefined);
    return release;
  };
  return [Number(rank), read];
}

function firstAnswer(sources: readonly Source[]): Release | undefined {
  for (const [, read] of sources.toSorted(([a], [b]) => a - b)) {
    const release = read();
    if (release.size > 0) return release;
  }
  return undefined;
}

export function readOsRelease(cx: Context): Release {
  const file = (rank: number, path: Bytes, parse: (text: Bytes) => Release): Source => [
    rank,
    () => parse(cx.files.tryRead(cx.text('CMAKE_SYSROOT') + path) ?? ''),
  ];
  return (
    firstAnswer([file(0, '/etc/os-release', parseOsRelease), file(1, '/usr/lib/os-release', parseOsRelease)]) ??
    firstAnswer([
      file(10, '/etc/centos-release', parseCentosRelease),
      file(20, '/etc/debian_version', parseDebianVersion),
      ...cx.list('CMAKE_GET_OS_RELEASE_FALLBACK_SCRIPTS').map((path) => projectScript(path, cx)),
    ]) ??
    new Map()
  );
}
