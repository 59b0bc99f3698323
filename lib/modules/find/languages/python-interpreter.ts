// Finds a Python interpreter, and asks it about its installation.

import type { Bytes } from '../../../base/bytes';
import { isAbsolute } from '../../../base/paths';
import { runProgram } from '../../../host/process';
import type { Part } from '../../../model/project';
import { ASKING, type Finder, listNames } from '../finder';
import { checkVersion } from '../standard-args';

/** Keeps the working folder out of the search for modules. */
const IGNORE_FOLDER = 'import sys\nsys.path = [place for place in sys.path if place]\n';

/** Each fact, and the Python expression that gives it. */
const QUESTIONS = {
  version: '"%d.%d.%d" % sys.version_info[:3]',
  banner: 'sys.version.replace("\\n", " ")',
  pointerSize: 'struct.calcsize("P")',
  stdlib: 'sysconfig.get_path("stdlib")',
  stdarch: 'sysconfig.get_path("platstdlib")',
  sitelib: 'sysconfig.get_path("purelib")',
  sitearch: 'sysconfig.get_path("platlib")',
  include: 'sysconfig.get_path("include")',
  baseInclude: 'setting("INCLUDEPY")',
  libraryFolder: 'setting("LIBDIR")',
  staticFolder: 'setting("LIBPL")',
  libraryVersion: 'setting("LDVERSION") or setting("VERSION")',
  soabi: 'setting("SOABI")',
  systemLibraries: 'setting("LIBS")',
  freeThreaded: 'setting("Py_GIL_DISABLED")',
};

const SCRIPT = `import struct, sys, sysconfig
def setting(name): return sysconfig.get_config_var(name) or ""
for answer in (${Object.values(QUESTIONS).join(', ')}): sys.stdout.write("=%s\\n" % answer)`;

export type Python = Readonly<Record<keyof typeof QUESTIONS | 'executable', Bytes>>;

const interviews: Part<Map<Bytes, Python | undefined>> = () => new Map();

/** Undefined if the interpreter does not run. */
export function interview(finder: Finder, executable: Bytes): Python | undefined {
  const known = finder.cx.project.part(interviews);
  if (!known.get(executable)) {
    const { status, stdout } = runProgram(finder.cx.host, [executable, '-c', IGNORE_FOLDER + SCRIPT], ASKING);
    const lines = status === 0 ? stdout.split('\n') : [];
    const answers = lines.filter((line) => line.startsWith('=')).map((line) => line.slice(1));
    const facts = Object.keys(QUESTIONS).map((name, at) => [name, answers[at]]);
    known.set(executable, answers.length === facts.length ? { ...Object.fromEntries(facts), executable } : undefined);
  }
  return known.get(executable);
}

/** The interpreters that were tried, for a failure's message. */
export function describeInterviews(finder: Finder): Bytes | undefined {
  const tried = [...finder.cx.project.part(interviews)].map(
    ([path, python]) => `${path} ${python ? `is ${python.version}` : 'does not run'}`,
  );
  return tried.join(', ') || undefined;
}

/** Newest first. `major` is 2, 3, or empty for both. */
function knownVersions(major: Bytes): Bytes[] {
  const series = (first: Bytes, newest: number): Bytes[] =>
    Array.from({ length: newest + 1 }, (_, at) => `${first}.${newest - at}`);
  return [...series('3', 16), ...series('2', 7)].filter((version) => version.startsWith(major));
}

/** The known versions that could satisfy the request. */
export function plausibleVersions(finder: Finder, major: Bytes): Bytes[] {
  const wanted = finder.cx.text(`${finder.name}_FIND_VERSION`);
  return knownVersions(major).filter((version) =>
    [version, `${version}.999`, wanted].some(
      (each) => `${each}.`.startsWith(`${version}.`) && suitsRequest(finder, each),
    ),
  );
}

function suitsRequest(finder: Finder, version: Bytes): boolean {
  return checkVersion(finder.cx, finder.name, version).suits;
}

function interpreterNames(finder: Finder, major: Bytes): Bytes[] {
  const { cx, name } = finder;
  const implementations = listNames(finder.value(`${name}_FIND_IMPLEMENTATIONS`)?.split(';') ?? 'CPython');
  const stems = implementations.flatMap((each) => (each === 'CPython' ? 'python' : each === 'PyPy' ? 'pypy' : []));
  const threading = cx.list(`${name}_FIND_ABI`)[3] === 'ON' ? 't' : '';
  const generic = [...(major ? [major] : ['3', '2']), ''];
  const versioned = plausibleVersions(finder, major).map((version) => version + threading);
  const placement = cx.text(`${name}_FIND_UNVERSIONED_NAMES`);
  const suffixes =
    placement === 'FIRST' ? [...generic, ...versioned] : [...versioned, ...(placement === 'NEVER' ? [] : generic)];
  // Any Python 3 comes before any Python 2.
  suffixes.sort((a, b) => Number(a.startsWith('2')) - Number(b.startsWith('2')));
  return suffixes.flatMap((suffix) => stems.map((stem) => stem + suffix));
}

/** `memory` is the cache entry that keeps the choice, so that a changed PATH does not change it. */
export function findInterpreter(
  finder: Finder,
  major: Bytes,
  given: Bytes | undefined,
  memory: Bytes,
  matchPointers: boolean,
): Python | undefined {
  const { cx, name } = finder;
  if (given && isAbsolute(given)) return interview(finder, given);
  const accept = (candidate: Bytes): boolean => {
    const python = interview(finder, candidate);
    if (!python?.version.startsWith(major) || !suitsRequest(finder, python.version)) return false;
    return !matchPointers || python.pointerSize === (finder.value('CMAKE_SIZEOF_VOID_P') ?? python.pointerSize);
  };
  const roots = finder.settings(`${name}_ROOT_DIR`);
  const signature = `${memory}_ROOTS`;
  const remembered = finder.value(memory);
  if (remembered && cx.text(signature) === roots.join(';') && accept(remembered)) return interview(finder, remembered);

  const strategy = finder.value(`${name}_FIND_STRATEGY`) ?? (cx.policy('CMP0094') ? 'LOCATION' : 'VERSION');
  const search = (hints: readonly (Bytes | undefined)[], ...options: readonly Bytes[]): Bytes | undefined =>
    finder.locate('program', interpreterNames(finder, major), {
      hints,
      suffixes: ['bin'],
      accept,
      options: [...(strategy === 'LOCATION' ? ['NAMES_PER_DIR'] : []), ...options],
    });
  const policy = cx.text(`${name}_FIND_VIRTUALENV`);
  const environments =
    policy === 'STANDARD' ? [] : [finder.env('VIRTUAL_ENV') ?? [], finder.env('CONDA_PREFIX') ?? []].flat();
  let found = environments.length > 0 ? search([...roots, ...environments], 'NO_DEFAULT_PATH') : undefined;
  if (policy !== 'ONLY' || environments.length === 0) {
    found ??= search(roots, 'NO_SYSTEM_ENVIRONMENT_PATH', 'NO_CMAKE_SYSTEM_PATH') ?? search([]);
  }
  if (!found) return undefined;
  cx.setCache(memory, found, 'INTERNAL', 'The Python interpreter that was chosen.');
  cx.setCache(signature, roots.join(';'), 'INTERNAL', 'The roots with which it was chosen.');
  return interview(finder, found);
}
