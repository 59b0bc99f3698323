// Finds a Python interpreter, and asks it about its installation.

import { type Bytes, upper } from '../../../base/bytes';
import { runProgram } from '../../../host/process';
import { compareVersions, isOn } from '../../../language/values/truth';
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
  soabi: '(setting("EXT_SUFFIX").split(".")[1:-1] or [setting("SOABI")])[0]',
  stableAbi: '([suffix.split(".")[1] for suffix in suffixes if suffix.startswith(".abi")] or [""])[0]',
  abiFlags: 'getattr(sys, "abiflags", "")',
  pypyVersion: '".".join(map(str, getattr(sys, "pypy_version_info", ())[:3]))',
  systemLibraries: 'setting("LIBS")',
  mathLibraries: 'setting("SYSLIBS")',
  freeThreaded: 'setting("Py_GIL_DISABLED")',
};

const SCRIPT = `import struct, sys, sysconfig
suffixes = __import__("importlib.machinery").machinery.EXTENSION_SUFFIXES if sys.version_info >= (3, 3) else []
def setting(name): return sysconfig.get_config_var(name) or ""
for answer in (${Object.values(QUESTIONS).join(', ')}): sys.stdout.write("=%s\\n" % answer)`;

export interface Python extends Readonly<Record<keyof typeof QUESTIONS | 'executable', Bytes>> {
  /** The executable, after an emulator if it needs one. */
  readonly command: readonly Bytes[];
}

/** While a target's interpreter is sought, this variable holds what runs it. */
export const EMULATOR = '_Python_EMULATOR';

const interviews: Part<Map<Bytes, Python | undefined>> = () => new Map();

/** Undefined if the interpreter does not run. */
export function interview(finder: Finder, executable: Bytes): Python | undefined {
  const known = finder.cx.project.part(interviews);
  if (!known.get(executable)) {
    const command = [...finder.cx.list(EMULATOR), executable];
    const { status, stdout } = runProgram(finder.cx.host, [...command, '-c', IGNORE_FOLDER + SCRIPT], ASKING);
    const lines = status === 0 ? stdout.split('\n') : [];
    const answers = lines.filter((line) => line.startsWith('=')).map((line) => line.slice(1));
    const facts = Object.keys(QUESTIONS).map((name, at) => [name, answers[at]]);
    known.set(
      executable,
      answers.length === facts.length ? { ...Object.fromEntries(facts), executable, command } : undefined,
    );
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

/** The letters that names may end in, as <name>_FIND_ABI allows: for free threading, debugging, pymalloc and wide Unicode. */
export function abiSuffixes({ cx, name }: Finder): Bytes[] {
  const [debug = 'ANY', pymalloc = 'ANY', unicode = 'ANY', threading = 'OFF'] = cx.list(`${name}_FIND_ABI`);
  const choices = (setting: Bytes, letter: Bytes, isPreferred: boolean): Bytes[] =>
    upper(setting) !== 'ANY' ? [isOn(setting) ? letter : ''] : isPreferred ? [letter, ''] : ['', letter];
  return [
    choices(threading, 't', false),
    choices(debug, 'd', false),
    choices(pymalloc, 'm', true),
    choices(unicode, 'u', true),
  ].reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)));
}

/** From 3.8 on no Python has the letter m, and from 3.3 on none has u. */
function versionedNames(finder: Finder, major: Bytes): Bytes[] {
  const abis = abiSuffixes(finder);
  return plausibleVersions(finder, major).flatMap((version) => {
    const gone = compareVersions(version, '3.8') >= 0 ? /[mu]/ : compareVersions(version, '3.3') >= 0 ? /u/ : /^\n/;
    return version.startsWith('2') ? version : abis.filter((abi) => !gone.test(abi)).map((abi) => version + abi);
  });
}

function interpreterNames(finder: Finder, major: Bytes): Bytes[] {
  const { cx, name } = finder;
  const implementations = listNames(finder.value(`${name}_FIND_IMPLEMENTATIONS`)?.split(';') ?? 'CPython');
  const generic = [...(major ? [major] : ['3', '2']), ''];
  const versioned = versionedNames(finder, major);
  const placement = cx.text(`${name}_FIND_UNVERSIONED_NAMES`);
  const suffixes =
    placement === 'FIRST' ? [...generic, ...versioned] : [...versioned, ...(placement === 'NEVER' ? [] : generic)];
  // Any Python 3 comes before any Python 2.
  if (!major) suffixes.sort((a, b) => Number(a.startsWith('2')) - Number(b.startsWith('2')));
  const names: Record<Bytes, Bytes[]> = {
    CPython: suffixes.map((suffix) => `python${suffix}`),
    PyPy: [...generic, ...plausibleVersions(finder, major)].map((suffix) => `pypy${suffix}`),
  };
  if (implementations.includes('IronPython'))
    cx.reporter.warnOnce('tsmake does not look for IronPython.', cx.backtrace());
  return implementations.flatMap((each) => (Object.hasOwn(names, each) ? names[each] : []));
}

function suits(finder: Finder, major: Bytes, python: Python | undefined, matchPointers: boolean): boolean {
  if (!python?.version.startsWith(major) || !suitsRequest(finder, python.version)) return false;
  if (python.version.startsWith('3') && !abiSuffixes(finder).includes(python.abiFlags)) return false;
  return !matchPointers || python.pointerSize === (finder.value('CMAKE_SIZEOF_VOID_P') ?? python.pointerSize);
}

function rootsOf(finder: Finder): Bytes[] {
  return finder.folders(`${finder.name}_ROOT_DIR $${finder.name}_ROOT_DIR`);
}

/** Searches the active virtual environment, then the places that the user has named, then the system. */
function search(
  finder: Finder,
  inEnvironment: readonly Bytes[],
  elsewhere: readonly Bytes[],
  accept?: (path: Bytes) => boolean,
): Bytes | undefined {
  const { cx, name } = finder;
  const strategy = finder.value(`${name}_FIND_STRATEGY`) ?? (cx.policy('CMP0094') ? 'LOCATION' : 'VERSION');
  const among = (names: readonly Bytes[], hints: readonly Bytes[], ...options: readonly Bytes[]): Bytes | undefined =>
    finder.locate('program', names, {
      hints,
      suffixes: ['bin'],
      accept,
      options: [...(strategy === 'LOCATION' ? ['NAMES_PER_DIR'] : []), ...options],
    });
  const policy = cx.text(`${name}_FIND_VIRTUALENV`);
  const environments = policy === 'STANDARD' ? [] : finder.folders('$VIRTUAL_ENV $CONDA_PREFIX');
  const roots = rootsOf(finder);
  const found =
    environments.length > 0 ? among(inEnvironment, [...roots, ...environments], 'NO_DEFAULT_PATH') : undefined;
  if (found || (policy === 'ONLY' && environments.length > 0)) return found;
  return among(elsewhere, roots, 'NO_SYSTEM_ENVIRONMENT_PATH', 'NO_CMAKE_SYSTEM_PATH') ?? among(elsewhere, []);
}

/** `memory` is the cache entry that keeps the choice, so that a changed PATH does not change it. */
export function findInterpreter(
  finder: Finder,
  major: Bytes,
  given: Bytes | undefined,
  memory: Bytes,
  matchPointers: boolean,
): Python | undefined {
  const { cx } = finder;
  if (given) return interview(finder, given);
  const accept = (candidate: Bytes): boolean => suits(finder, major, interview(finder, candidate), matchPointers);
  const roots = rootsOf(finder).join(';');
  const signature = `${memory}_ROOTS`;
  const remembered = finder.value(memory);
  if (remembered && cx.text(signature) === roots && accept(remembered)) return interview(finder, remembered);
  const names = interpreterNames(finder, major);
  const found = search(finder, names, names, accept);
  if (!found) return undefined;
  cx.setCache(memory, found, 'INTERNAL', 'The Python interpreter that was chosen.');
  cx.setCache(signature, roots, 'INTERNAL', 'The roots with which it was chosen.');
  return interview(finder, found);
}

/** For a project that wants no interpreter: that of the active environment, or of the first installation with a -config script. */
export function findGuide(finder: Finder, major: Bytes): Python | undefined {
  const scripts = versionedNames(finder, major).map((version) => `python${version}-config`);
  const found = search(finder, interpreterNames(finder, major), scripts);
  const python = found ? interview(finder, found.replace(/-config$/, '')) : undefined;
  if (!python || !suits(finder, major, python, true)) return undefined;
  // These are what its -config script gives for --libs.
  return { ...python, systemLibraries: `${python.systemLibraries} ${python.mathLibraries}` };
}
