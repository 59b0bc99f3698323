// install_files(), install_programs() and install_targets(), which install() replaced.

import type { Bytes } from '../../base/bytes';
import { absolute, isAbsolute } from '../../base/paths';
import { command, form, overloaded } from '../../language/declarations';
import { compileRegex } from '../../language/regex';
import type { Commands, Context } from '../../model/context';
import { installPlan, type Placement } from '../../model/install';
import { addRule, placementOf } from './placement';
import { installTargets } from './targets';

/** These commands write a folder under the prefix with a leading slash. */
function destinationOf(folder: Bytes): Bytes {
  return folder.slice(1) || '.';
}

function placementIn(cx: Context, folder: Bytes): Placement {
  cx.project.part(installPlan).requested = true;
  return placementOf(cx, { DESTINATION: destinationOf(folder) });
}

/** A file that is in neither folder is taken to be made by the build. */
function locate(cx: Context, name: Bytes): Bytes {
  if (isAbsolute(name) || name.startsWith('$<')) return name;
  const candidates = [cx.binaryDir, cx.sourceDir].map((folder) => absolute(name, folder));
  return candidates.find((path) => cx.files.exists(path)) ?? candidates[0];
}

function matching(cx: Context, pattern: Bytes): Bytes[] {
  return cx.files.list(cx.sourceDir).filter((name) => compileRegex(pattern).test(name));
}

function addFiles(cx: Context, folder: Bytes, names: readonly Bytes[], type: 'FILE' | 'PROGRAM'): void {
  const files = names.map((name) => locate(cx, name));
  addRule(cx, placementIn(cx, folder), { kind: 'files', files, type, rename: undefined });
}

function legacyInstallFiles(args: readonly Bytes[], cx: Context): void {
  const [folder, second, ...rest] = args;
  if (second === 'FILES') addFiles(cx, folder, rest, 'FILE');
  else if (rest.length === 0) addFiles(cx, folder, matching(cx, second), 'FILE');
  else {
    const renamed = rest.map((name) => name.replace(/\.[^./]*$/, '') + second);
    addFiles(cx, folder, renamed, 'FILE');
  }
}

function legacyInstallPrograms(args: readonly Bytes[], cx: Context): void {
  const [folder, ...names] = args;
  if (names[0] === 'FILES') addFiles(cx, folder, names.slice(1), 'PROGRAM');
  else addFiles(cx, folder, names.length > 1 ? names : matching(cx, names[0]), 'PROGRAM');
}

function legacyInstallTargets(args: readonly Bytes[], cx: Context): void {
  cx.project.part(installPlan).requested = true;
  const [folder, ...names] = args;
  const at = names.indexOf('RUNTIME_DIRECTORY');
  const runtime = at < 0 ? '/bin' : (names.splice(at, 2)[1] ?? '/bin');
  for (const name of names) {
    const isLibrary = cx.directory.findTarget(name)?.type === 'SHARED_LIBRARY';
    const dlls = isLibrary ? ['RUNTIME', 'DESTINATION', destinationOf(runtime)] : [];
    installTargets(['TARGETS', name, 'DESTINATION', destinationOf(folder), ...dlls], cx);
  }
}

const LISTED = form('<folder> FILES [<file>...]', 'These files.');
const MATCHING = form('<folder> <regex>', 'The files of the source folder that match.');

export const legacyInstallCommands: Commands = {
  install_files: overloaded(
    'The old install(FILES).',
    [LISTED, MATCHING, form('<folder> <extension> <file>...', 'These files, with another extension.')],
    legacyInstallFiles,
  ),
  install_programs: overloaded('The old install(PROGRAMS).', [LISTED, MATCHING], legacyInstallPrograms),
  install_targets: command(
    '<folder> <target>...',
    'The old install(TARGETS).',
    { RUNTIME_DIRECTORY: 'value <folder>: For DLLs.' },
    legacyInstallTargets,
  ),
};
