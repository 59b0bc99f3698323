// install(DIRECTORY).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import {
  addRule,
  checkPermissions,
  destinationOrType,
  installSource,
  PERMISSION,
  PLACEMENT,
  placementOf,
  TYPE,
} from './placement';

const { PERMISSIONS: _, ...SHARED } = PLACEMENT;

const OPTIONS = {
  DIRECTORY: 'list <folder>: With a slash at the end, only what is in it.',
  ...SHARED,
  ...TYPE,
  FILE_PERMISSIONS: `list ${PERMISSION}: Those of files.`,
  DIRECTORY_PERMISSIONS: `list ${PERMISSION}: Those of folders.`,
  USE_SOURCE_PERMISSIONS: 'flag: Files keep their permissions.',
  MESSAGE_NEVER: 'flag: Prints no line for each file.',
  FILES_MATCHING: 'flag: Only the files that a PATTERN or REGEX matches.',
} as const;

const MATCH_OPTIONS = {
  EXCLUDE: 'flag: Leaves out what the rule matches.',
  PERMISSIONS: `list ${PERMISSION}: Those of what the rule matches.`,
} as const;

const RULES = {
  PATTERN: 'lists <glob> [<option>...]: A rule for the names that match.',
  REGEX: 'lists <regex> [<option>...]: A rule for the paths that match.',
} as const;

function isMatchKeyword(argument: Bytes): boolean {
  return Object.hasOwn(RULES, argument);
}

/** Turns `PATTERN|REGEX <text> <option>...` groups into arguments of file(INSTALL), which has the same rules. */
function matchRules(args: readonly Bytes[]): Bytes[] {
  const rules: Bytes[] = [];
  for (let start = 0, end = 0; start < args.length; start = end) {
    end = start + 1;
    while (end < args.length && !isMatchKeyword(args[end])) end++;
    const group = args.slice(start + 1, end);
    const late = group.find((argument) => Object.hasOwn(OPTIONS, argument));
    if (late) throw new UserError(`${late} must come before the first PATTERN or REGEX.`);
    // A rule whose text was an empty variable is dropped.
    if (group.length === 0) continue;
    const options = parseWithoutStrays(MATCH_OPTIONS, group, 1);
    rules.push(args[start], group[0]);
    if (options.EXCLUDE) rules.push('EXCLUDE');
    if (options.PERMISSIONS) rules.push('PERMISSIONS', ...checkPermissions(options.PERMISSIONS));
  }
  return rules;
}

function installDirectory(args: readonly Bytes[], cx: Context): void {
  const firstRule = args.findIndex(isMatchKeyword);
  const head = firstRule < 0 ? args : args.slice(0, firstRule);
  const early = head.find((argument) => Object.hasOwn(MATCH_OPTIONS, argument));
  if (early) throw new UserError(`${early} must follow a PATTERN or REGEX.`);
  const options = parseWithoutStrays(OPTIONS, head);
  const directories = (options.DIRECTORY ?? []).map((name) => installSource(cx, name));
  const file = directories.find((path) => cx.files.isFile(path));
  if (file) throw new UserError(`"${file}" is not a folder. Use install(FILES) for it.`);
  const selection = [
    ...(['USE_SOURCE_PERMISSIONS', 'FILES_MATCHING'] as const).filter((flag) => options[flag]),
    ...matchRules(args.slice(head.length)),
  ];
  if (directories.length === 0 && options.DESTINATION === undefined && !options.TYPE) return;
  // Unlike the other forms, this one takes an empty DESTINATION as the prefix itself.
  const DESTINATION = destinationOrType(cx, options.DESTINATION === '' ? '.' : options.DESTINATION, options.TYPE);
  addRule(cx, placementOf(cx, { ...options, DESTINATION, PERMISSIONS: options.FILE_PERMISSIONS }), {
    kind: 'directories',
    directories,
    directoryPermissions: checkPermissions(options.DIRECTORY_PERMISSIONS),
    selection,
    quiet: options.MESSAGE_NEVER,
  });
}

export const DIRECTORY_FORM = form(
  'DIRECTORY [<folder>...]',
  'Installs folders with all that is in them.',
  { ...OPTIONS, ...RULES, ...MATCH_OPTIONS },
  installDirectory,
);
