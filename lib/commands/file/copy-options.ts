// The arguments of file(COPY) and file(INSTALL). Their order matters: what follows a PATTERN belongs to it.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { globToRegex } from '../../host/glob';
import { permissionMode } from '../../host/permissions';
import { kindOf, type Schema, unknownArgument } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import { PERMISSION } from '../install/placement';

export interface MatchRule {
  readonly regex: RegExp;
  exclude: boolean;
  mode: number;
}

export interface CopyOptions {
  readonly files: Bytes[];
  readonly rules: MatchRule[];
  useSourcePermissions: boolean;
  destination?: Bytes;
  filesFrom?: Bytes;
  fileMode?: number;
  directoryMode?: number;
  onlyMatching?: boolean;
  followSymlinkChain?: boolean;
  type?: Bytes;
  rename?: Bytes;
  optional?: boolean;
  messages?: 'ALWAYS' | 'LAZY' | 'NEVER';
}

interface Keyword {
  /** As a schema has it. */
  readonly line: Schema[string];
  /** Whether it must come before the first PATTERN or REGEX, or after one. */
  readonly place?: 'before' | 'after';
  apply(options: CopyOptions, values: Bytes[]): unknown;
}

const flag = (settings: Partial<CopyOptions>, help: string): Keyword => ({
  line: `flag: ${help}`,
  place: 'before',
  apply: (options) => Object.assign(options, settings),
});

const value = (field: 'destination' | 'filesFrom' | 'type' | 'rename', line: string): Keyword => ({
  line: `value ${line}`,
  place: 'before',
  apply: (options, [text]) => Object.assign(options, { [field]: text }),
});

const permissions = (field: 'fileMode' | 'directoryMode'): Keyword => ({
  line: `list ${PERMISSION}: For ${field === 'fileMode' ? 'files' : 'folders'}.`,
  place: 'before',
  apply: (options, names) => Object.assign(options, { [field]: (options[field] ?? 0) | permissionMode(names) }),
});

const matcher = (compile: (text: Bytes) => RegExp, line: string): Keyword => ({
  line: `value ${line}`,
  apply: ({ rules }, [text]) => rules.push({ regex: compile(text), exclude: false, mode: 0 }),
});

const messages = (level: CopyOptions['messages'], help: string): Keyword => ({
  ...flag({}, help),
  apply(options) {
    if ((options.messages ?? level) !== level) throw new UserError('Give only one of the MESSAGE_ options.');
    options.messages = level;
  },
});

const COPY_KEYWORDS: Readonly<Record<string, Keyword>> = {
  DESTINATION: value('destination', '<folder>: Where they go.'),
  FILES_FROM_DIR: value('filesFrom', '<folder>: Takes them from there, and keeps their relative paths.'),
  FILE_PERMISSIONS: permissions('fileMode'),
  DIRECTORY_PERMISSIONS: permissions('directoryMode'),
  USE_SOURCE_PERMISSIONS: flag({ useSourcePermissions: true }, 'Files keep their permissions.'),
  NO_SOURCE_PERMISSIONS: flag({ useSourcePermissions: false }, 'Files get the usual permissions.'),
  FILES_MATCHING: flag({ onlyMatching: true }, 'Only the files that a PATTERN or REGEX matches.'),
  FOLLOW_SYMLINK_CHAIN: {
    ...flag({ followSymlinkChain: true }, 'Also copies what each link leads to.'),
    place: undefined,
  },
  PATTERN: matcher((pattern) => globToRegex(pattern, '/'), '<glob>: A rule for the names that match.'),
  REGEX: matcher(compileRegex, '<regex>: A rule for the paths that match.'),
  EXCLUDE: {
    line: 'flag: Leaves out what the rule matches.',
    place: 'after',
    apply: ({ rules }) => Object.assign(rules[rules.length - 1], { exclude: true }),
  },
  PERMISSIONS: {
    line: `list ${PERMISSION}: For what the rule matches.`,
    place: 'after',
    apply({ rules }, names) {
      rules[rules.length - 1].mode |= permissionMode(names);
    },
  },
};

const INSTALL_KEYWORDS: Readonly<Record<string, Keyword>> = {
  ...COPY_KEYWORDS,
  TYPE: value('type', '<type>: What they are, which decides their permissions.'),
  RENAME: value('rename', '<name>: Another name for the only file.'),
  OPTIONAL: flag({ optional: true }, 'A missing file is no error.'),
  MESSAGE_ALWAYS: messages('ALWAYS', 'Prints a line for every file.'),
  MESSAGE_LAZY: messages('LAZY', 'Prints a line for every file that it copies.'),
  MESSAGE_NEVER: messages('NEVER', 'Prints nothing.'),
  DIR_PERMISSIONS: permissions('directoryMode'),
  FILES: { line: 'list <path>: What to install.', place: 'before', apply: ({ files }, names) => files.push(...names) },
  PERMISSIONS: {
    line: `list ${PERMISSION}: For what the rule matches, or else for files.`,
    apply: (options, names) =>
      (options.rules.length > 0 ? COPY_KEYWORDS.PERMISSIONS : COPY_KEYWORDS.FILE_PERMISSIONS).apply(options, names),
  },
};

export const [COPY, INSTALL] = [COPY_KEYWORDS, INSTALL_KEYWORDS].map(
  (keywords): Schema => Object.fromEntries(Object.entries(keywords).map(([name, { line }]) => [name, line])),
);

export function parseCopyOptions(args: readonly Bytes[]): CopyOptions {
  const keywords = args[0] === 'INSTALL' ? INSTALL_KEYWORDS : COPY_KEYWORDS;
  let at = 1;
  const takeValues = (): Bytes[] => {
    const start = at;
    while (at < args.length && !Object.hasOwn(keywords, args[at])) at++;
    return args.slice(start, at);
  };
  const options: CopyOptions = { files: takeValues(), rules: [], useSourcePermissions: args[0] === 'COPY' };
  while (at < args.length) {
    const name = args[at++];
    const { line, place, apply } = keywords[name];
    const kind = kindOf(line);
    const values = takeValues();
    if (place === (options.rules.length > 0 ? 'before' : 'after')) {
      throw new UserError(`${name} must come ${place} PATTERN or REGEX.`);
    }
    const extra = kind === 'list' ? undefined : values[kind === 'value' ? 1 : 0];
    if (extra !== undefined) throw unknownArgument(extra, Object.keys(keywords));
    if (kind !== 'value' || values.length > 0) apply(options, values);
  }
  return options;
}
