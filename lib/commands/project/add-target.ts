// add_library(), add_executable() and add_dependencies().

import type { Bytes } from '../../base/bytes';
import { FatalError, UserError } from '../../diagnostics/errors';
import { command, type Form, form, overloaded } from '../../language/declarations';
import { oneOf } from '../../language/usage';
import { isOff } from '../../language/values/truth';
import type { Commands, Context } from '../../model/context';
import type { Target, TargetType } from '../../model/target';
import { isDynamicLibrary } from '../../model/target-kinds';
import { linkDirectoryLibraries } from './link-libraries';
import { createAlias, createImportedTarget, createTarget, targetToChange } from './target-registry';

const LIBRARY_TYPES = new Map<Bytes, TargetType>([
  ['STATIC', 'STATIC_LIBRARY'],
  ['SHARED', 'SHARED_LIBRARY'],
  ['MODULE', 'MODULE_LIBRARY'],
  ['OBJECT', 'OBJECT_LIBRARY'],
  ['INTERFACE', 'INTERFACE_LIBRARY'],
  ['UNKNOWN', 'UNKNOWN_LIBRARY'],
]);
const BUILT = { EXCLUDE_FROM_ALL: 'flag: Builds it only when it is asked for or needed.' } as const;
const IMPORTED = { GLOBAL: 'flag: Makes it visible in every directory.' } as const;
const LIBRARY = { ...BUILT, SYMBOLIC: 'flag: Marks an INTERFACE library that only stands for a feature.' } as const;
const EXECUTABLE = {
  ...BUILT,
  WIN32: 'flag: On Windows, a program without a console.',
  MACOSX_BUNDLE: "flag: On Apple's systems, an application bundle.",
} as const;

const LIBRARY_OPTIONS = new Set([
  ...LIBRARY_TYPES.keys(),
  'ALIAS',
  'IMPORTED',
  ...Object.keys({ ...LIBRARY, ...IMPORTED }),
]);
const EXECUTABLE_OPTIONS = new Set(['ALIAS', 'IMPORTED', ...Object.keys({ ...EXECUTABLE, ...IMPORTED })]);

/** Splits what follows the name. GLOBAL is an option only after IMPORTED. */
function leadingOptions(args: readonly Bytes[], known: ReadonlySet<Bytes>): [options: Bytes[], sources: Bytes[]] {
  const options: Bytes[] = [];
  for (const argument of args.slice(1)) {
    if (!known.has(argument) || (argument === 'GLOBAL' && !options.includes('IMPORTED'))) break;
    if (argument === 'ALIAS') throw new UserError('ALIAS must follow the name, and takes no options.');
    options.push(argument);
  }
  return [options, args.slice(options.length + 1)];
}

function alias(kind: 'library' | 'executable'): Form<Context> {
  return form('<new target> ALIAS <target>', `Gives the ${kind} another name.`, (args, cx: Context) =>
    createAlias(args[0], args[2], kind, cx),
  );
}

function addBuilt(name: Bytes, type: TargetType, options: Bytes[], sources: Bytes[], cx: Context): Target {
  const target = createTarget(name, type, cx);
  if (options.includes('EXCLUDE_FROM_ALL')) target.properties.set('EXCLUDE_FROM_ALL', 'TRUE');
  target.properties.append('SOURCES', sources.join(';'), target.backtrace);
  if (type !== 'EXECUTABLE') cx.cache.remove(`${name}_LIB_DEPENDS`);
  if (type !== 'INTERFACE_LIBRARY') linkDirectoryLibraries(target, cx);
  return target;
}

/** The type that the platform can build in place of the one asked for. */
function supportedType(name: Bytes, type: TargetType, cx: Context): TargetType {
  if (!isDynamicLibrary(type)) return type;
  const supported = cx.project.properties.get('TARGET_SUPPORTS_SHARED_LIBS');
  if (supported === undefined || !isOff(supported)) return type;
  const problem = `"${name}" is a shared library, but the target platform has no dynamic linking.`;
  if (cx.policy('CMP0164')) throw new FatalError(`${problem} Make it STATIC.`);
  cx.advise('author', `${problem} It is built as a static library.`);
  return 'STATIC_LIBRARY';
}

function checkLibraryOptions(options: readonly Bytes[], sources: readonly Bytes[]): void {
  const isInterface = options.includes('INTERFACE');
  if (isInterface && options.filter((option) => LIBRARY_TYPES.has(option)).length > 1) {
    throw new UserError('An INTERFACE library cannot have a second type.');
  }
  if (isInterface && sources[0] === 'GLOBAL') throw new UserError('GLOBAL must come after IMPORTED.');
  if (options.includes('SYMBOLIC') && !isInterface) throw new UserError('Only an INTERFACE library can be SYMBOLIC.');
  if (!options.includes('IMPORTED')) {
    if (options.includes('UNKNOWN')) throw new UserError('Only an IMPORTED library can have the type UNKNOWN.');
  } else if (options.includes('EXCLUDE_FROM_ALL')) {
    throw new UserError('An IMPORTED library is not built, so EXCLUDE_FROM_ALL does not apply.');
  }
}

function addLibrary(args: readonly Bytes[], cx: Context): void {
  const [name] = args;
  const [options, sources] = leadingOptions(args, LIBRARY_OPTIONS);
  checkLibraryOptions(options, sources);
  const given = LIBRARY_TYPES.get(options.findLast((option) => LIBRARY_TYPES.has(option)) ?? '');
  let target: Target;
  if (options.includes('IMPORTED')) {
    if (!given) throw new UserError(`An IMPORTED library needs a type: ${[...LIBRARY_TYPES.keys()].join(', ')}.`);
    target = createImportedTarget(name, given, options.includes('GLOBAL'), cx);
  } else {
    const type = given ?? (cx.isTrue('BUILD_SHARED_LIBS') ? 'SHARED_LIBRARY' : 'STATIC_LIBRARY');
    target = addBuilt(name, supportedType(name, type, cx), options, sources, cx);
  }
  target.symbolic = options.includes('SYMBOLIC');
}

function addExecutable(args: readonly Bytes[], cx: Context): void {
  const [options, sources] = leadingOptions(args, EXECUTABLE_OPTIONS);
  if (options.includes('IMPORTED')) {
    const misplaced = options.find((option) => option !== 'IMPORTED' && option !== 'GLOBAL');
    if (misplaced) throw new UserError(`An IMPORTED executable is not built, so ${misplaced} does not apply.`);
    createImportedTarget(args[0], 'EXECUTABLE', options.includes('GLOBAL'), cx);
  } else {
    const { properties } = addBuilt(args[0], 'EXECUTABLE', options, sources, cx);
    if (options.includes('WIN32')) properties.set('WIN32_EXECUTABLE', 'ON');
    if (options.includes('MACOSX_BUNDLE')) properties.set('MACOSX_BUNDLE', 'ON');
  }
}

function addDependencies(args: readonly Bytes[], cx: Context): void {
  const target = targetToChange(args[0], cx);
  const backtrace = cx.backtrace();
  for (const value of args.slice(1)) target.dependencies.push({ value, backtrace });
}

export const targetCommands: Commands = {
  add_library: overloaded(
    'Adds a library target.',
    [
      form('<new target> [STATIC|SHARED|MODULE|OBJECT|INTERFACE] [<source file>...]', 'Builds a library.', LIBRARY),
      form(
        `<new target> ${oneOf(LIBRARY_TYPES.keys())} IMPORTED [GLOBAL]`,
        'Stands for one that is built elsewhere.',
        IMPORTED,
      ),
      alias('library'),
    ],
    addLibrary,
  ),
  add_executable: overloaded(
    'Adds a program target.',
    [
      form('<new target> [<source file>...]', 'Builds a program.', EXECUTABLE),
      form('<new target> IMPORTED [GLOBAL]', 'Stands for one that is built elsewhere.', IMPORTED),
      alias('executable'),
    ],
    addExecutable,
  ),
  add_dependencies: command('<target> [<earlier target>...]', 'Builds other targets before this one.', addDependencies),
};
