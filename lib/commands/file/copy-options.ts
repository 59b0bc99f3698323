// The arguments of file(COPY) and file(INSTALL). Their order matters: what follows a PATTERN belongs to it.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { globToRegex } from '../../host/glob';
import { permissionMode } from '../../host/permissions';
import { unknownArgument } from '../../language/keywords';
import { compileRegex } from '../../language/regex';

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
  readonly takes: 'nothing' | 'one' | 'many';
  /** Whether it must come before the first PATTERN or REGEX, or after one. */
  readonly place?: 'before' | 'after';
  apply(options: CopyOptions, values: Bytes[]): unknown;
}

const flag = (settings: Partial<CopyOptions>): Keyword => ({
  takes: 'nothing',
  place: 'before',
  apply: (options) => Object.assign(options, settings),
});

const value = (field: 'destination' | 'filesFrom' | 'type' | 'rename'): Keyword => ({
  takes: 'one',
  place: 'before',
  apply: (options, [text]) => Object.assign(options, { [field]: text }),
});

const permissions = (field: 'fileMode' | 'directoryMode'): Keyword => ({
  takes: 'many',
  place: 'before',
  apply: (options, names) => Object.assign(options, { [field]: (options[field] ?? 0) | permissionMode(names) }),
});

const matcher = (compile: (text: Bytes) => RegExp): Keyword => ({
  takes: 'one',
  apply: ({ rules }, [text]) => rules.push({ regex: compile(text), exclude: false, mode: 0 }),
});

const messages = (level: CopyOptions['messages']): Keyword => ({
  ...flag({}),
  apply(options) {
    if ((options.messages ?? level) !== level) throw new UserError('Give only one of the MESSAGE_ options.');
    options.messages = level;
  },
});

const COPY_KEYWORDS: Readonly<Record<string, Keyword>> = {
  DESTINATION: value('destination'),
  FILES_FROM_DIR: value('filesFrom'),
  FILE_PERMISSIONS: permissions('fileMode'),
  DIRECTORY_PERMISSIONS: permissions('directoryMode'),
  USE_SOURCE_PERMISSIONS: flag({ useSourcePermissions: true }),
  NO_SOURCE_PERMISSIONS: flag({ useSourcePermissions: false }),
  FILES_MATCHING: flag({ onlyMatching: true }),
  FOLLOW_SYMLINK_CHAIN: { ...flag({ followSymlinkChain: true }), place: undefined },
  PATTERN: matcher((pattern) => globToRegex(pattern, '/')),
  REGEX: matcher(compileRegex),
  EXCLUDE: {
    takes: 'nothing',
    place: 'after',
    apply: ({ rules }) => Object.assign(rules[rules.length - 1], { exclude: true }),
  },
  PERMISSIONS: {
    takes: 'many',
    place: 'after',
    apply({ rules }, names) {
      rules[rules.length - 1].mode |= permissionMode(names);
    },
  },
};

const INSTALL_KEYWORDS: Readonly<Record<string, Keyword>> = {
  ...COPY_KEYWORDS,
  TYPE: value('type'),
  RENAME: value('rename'),
  OPTIONAL: flag({ optional: true }),
  MESSAGE_ALWAYS: messages('ALWAYS'),
  MESSAGE_LAZY: messages('LAZY'),
  MESSAGE_NEVER: messages('NEVER'),
  DIR_PERMISSIONS: permissions('directoryMode'),
  FILES: { takes: 'many', place: 'before', apply: ({ files }, names) => files.push(...names) },
  PERMISSIONS: {
    takes: 'many',
    apply: (options, names) =>
      (options.rules.length > 0 ? COPY_KEYWORDS.PERMISSIONS : COPY_KEYWORDS.FILE_PERMISSIONS).apply(options, names),
  },
};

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
    const { takes, place, apply } = keywords[name];
    const values = takeValues();
    if (place === (options.rules.length > 0 ? 'before' : 'after')) {
      throw new UserError(`${name} must come ${place} PATTERN or REGEX.`);
    }
    const extra = takes === 'many' ? undefined : values[takes === 'one' ? 1 : 0];
    if (extra !== undefined) throw unknownArgument(extra, Object.keys(keywords));
    if (takes !== 'one' || values.length > 0) apply(options, values);
  }
  return options;
}
