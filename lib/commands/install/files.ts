// install(FILES), install(PROGRAMS), install(CODE) and install(SCRIPT).

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasGenex } from '../../genex/parse';
import { form } from '../../language/declarations';
import { kindIn, parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { installPlan, type Placement } from '../../model/install';
import { addRule, destinationOrType, installSource, PLACEMENT, placementOf, TYPE } from './placement';

const FILES = {
  ...PLACEMENT,
  FILES: 'list <file>: What to install.',
  ...TYPE,
  RENAME: 'value <name>: Another name for the only file.',
} as const;

export function addFilesRule(
  cx: Context,
  placement: Placement,
  names: readonly Bytes[],
  type: 'FILE' | 'PROGRAM' = 'FILE',
  rename?: Bytes,
): void {
  const files = names.map((name) => installSource(cx, name));
  for (const file of files) {
    if (!hasGenex(file) && cx.files.isDirectory(file) && !cx.files.isSymlink(file)) {
      throw new UserError(`"${file}" is a folder. Use install(DIRECTORY) for it.`);
    }
    if (cx.project.part(installPlan).buildExports.has(file)) {
      throw new UserError(`"${file}" comes from export() and describes the build tree. Use install(EXPORT) instead.`);
    }
  }
  addRule(cx, placement, { kind: 'files', files, type, rename });
}

function installFiles([kind, ...args]: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(FILES, ['FILES', ...args]);
  const files = options.FILES ?? [];
  if (files.length === 0) return;
  if (options.RENAME && files.length > 1) throw new UserError('RENAME works only with a single file.');
  const DESTINATION = destinationOrType(cx, options.DESTINATION, options.TYPE);
  const type = kind === 'PROGRAMS' ? 'PROGRAM' : 'FILE';
  addFilesRule(cx, placementOf(cx, { ...options, DESTINATION }), files, type, options.RENAME || undefined);
}

const CODE = {
  CODE: 'value <code>: Commands to run.',
  SCRIPT: 'value <file>: A list file to run.',
  COMPONENT: PLACEMENT.COMPONENT,
  ALL_COMPONENTS: 'flag: Runs for every component.',
  EXCLUDE_FROM_ALL: PLACEMENT.EXCLUDE_FROM_ALL,
} as const;

/** A value may be any text, a keyword too, and the pieces keep their order. */
function installCode(args: readonly Bytes[], cx: Context): void {
  const pieces: { kind: 'code' | 'script'; text: Bytes }[] = [];
  const components: Bytes[] = [];
  for (let at = 0; at < args.length; at++) {
    const [keyword, value] = [args[at], args[at + 1]];
    if (value === undefined || kindIn(CODE, keyword) !== 'value') {
      if (keyword === 'CODE' || keyword === 'SCRIPT') throw new UserError(`${keyword} needs a value.`);
      continue;
    }
    at++;
    if (keyword === 'COMPONENT') components.push(value);
    else if (keyword === 'CODE') pieces.push({ kind: 'code', text: value });
    else pieces.push({ kind: 'script', text: scriptPath(cx, value) });
  }
  const allComponents = args.includes('ALL_COMPONENTS');
  if (components.length > 1) throw new UserError('COMPONENT may be given only once for CODE and SCRIPT.');
  if (allComponents && components.length > 0) throw new UserError('Give either ALL_COMPONENTS or COMPONENT, not both.');
  const placement = placementOf(cx, { COMPONENT: components[0], EXCLUDE_FROM_ALL: args.includes('EXCLUDE_FROM_ALL') });
  for (const piece of pieces) addRule(cx, placement, { ...piece, allComponents });
}

function scriptPath(cx: Context, name: Bytes): Bytes {
  const path = isAbsolute(name) || name.startsWith('$<INSTALL_PREFIX>') ? name : `${cx.sourceDir}/${name}`;
  if (cx.files.isDirectory(path)) throw new UserError(`The SCRIPT "${path}" is a folder.`);
  return path;
}

export const FILE_FORMS = [
  form('FILES [<file>...]', 'Installs files.', FILES, installFiles),
  form('PROGRAMS [<file>...]', 'Installs files that may be run.', FILES, installFiles),
  form('CODE <code>', 'Runs commands while installing.', CODE, installCode),
  form('SCRIPT <file>', 'Runs a list file while installing.', CODE, installCode),
];
