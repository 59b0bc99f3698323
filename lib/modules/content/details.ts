// The options of ExternalProject_Add(), which FetchContent takes too.

import type { Bytes } from '../../base/bytes';
import { kindOf, parseKeywords, type Schema } from '../../language/keywords';
import { splitListKeepingEmpty } from '../../language/values/lists';
import { isOff } from '../../language/values/truth';
import { FETCH_OPTIONS, PROJECT_OPTIONS } from './options';

export const DIRECTORIES = ['TMP_DIR', 'STAMP_DIR', 'DOWNLOAD_DIR', 'SOURCE_DIR', 'BINARY_DIR', 'INSTALL_DIR'] as const;

/** What decides the content of a fresh download. */
export const ORIGIN_KEYWORDS = [
  'DOWNLOAD_COMMAND',
  'URL',
  'URL_HASH',
  'URL_MD5',
  'DOWNLOAD_NAME',
  'DOWNLOAD_EXTRACT_TIMESTAMP',
  'DOWNLOAD_NO_EXTRACT',
  'GIT_REPOSITORY',
  'GIT_REMOTE_NAME',
  'GIT_SUBMODULES',
  'GIT_SUBMODULES_RECURSE',
  'SVN_REPOSITORY',
  'HG_REPOSITORY',
  'CVS_REPOSITORY',
  'CVS_MODULE',
  'SOURCE_DIR',
] as const;

/**
 * All that downloading and updating read. GIT_EXECUTABLE and the two about retries come from variables, and KEPT_FILE is
 * where a download that is not unpacked ends up.
 */
export const SOURCE_KEYWORDS = [
  ...ORIGIN_KEYWORDS,
  'DOWNLOAD_DIR',
  'DOWNLOADED_FILE',
  'KEPT_FILE',
  'UPDATE_COMMAND',
  'UPDATE_DISCONNECTED',
  'PATCH_COMMAND',
  'BUILD_IN_SOURCE',
  'DOWNLOAD_NO_PROGRESS',
  'TIMEOUT',
  'INACTIVITY_TIMEOUT',
  'HTTP_USERNAME',
  'HTTP_PASSWORD',
  'HTTP_HEADER',
  'TLS_VERSION',
  'TLS_VERIFY',
  'TLS_CAINFO',
  'NETRC',
  'NETRC_FILE',
  'STAMP_DIR',
  'GIT_TAG',
  'GIT_SHALLOW',
  'GIT_PROGRESS',
  'GIT_CONFIG',
  'GIT_REMOTE_UPDATE_STRATEGY',
  'GIT_EXECUTABLE',
  'GIT_CLONE_RETRY_COUNT',
  'GIT_CLONE_RETRY_DELAY',
  'SVN_REVISION',
  'SVN_USERNAME',
  'SVN_PASSWORD',
  'SVN_TRUST_CERT',
  'HG_TAG',
  'CVS_TAG',
] as const;

/** Not for projects: these carry what was settled to the scripts that run the steps. */
const INTERNAL = {
  DOWNLOADED_FILE: 'value',
  KEPT_FILE: 'value',
  GIT_EXECUTABLE: 'value',
  GIT_CLONE_RETRY_COUNT: 'value',
  GIT_CLONE_RETRY_DELAY: 'value',
} as const;

const KEYWORDS = { ...PROJECT_OPTIONS, ...INTERNAL };
const FETCH_KEYWORDS = { ...KEYWORDS, ...FETCH_OPTIONS };

export type Keyword = keyof typeof FETCH_KEYWORDS;

/** Options in the modules' manner: each takes all words up to the next, and an argument that is a list falls apart. */
export class ModuleOptions<K extends string> {
  private readonly values = new Map<K, Bytes[]>();
  /** What came before the first keyword. */
  readonly stray: readonly Bytes[];

  constructor(keywords: Partial<Record<K, Schema[string]>> & Schema, args: readonly Bytes[]) {
    const schema = Object.fromEntries(Object.keys(keywords).map((keyword) => [keyword, 'lists' as const]));
    const parsed = parseKeywords(
      schema,
      args.flatMap((word) => (word === '' ? word : splitListKeepingEmpty(word))),
    );
    for (const keyword of parsed.seen) {
      const uses = parsed[keyword]?.slice(kindOf(keywords[keyword]) === 'list' ? 0 : -1) ?? [];
      const separator = keyword.endsWith('COMMAND') ? ['COMMAND'] : [];
      this.values.set(
        keyword as K,
        uses.flatMap((use, index) => (index === 0 ? use : [...separator, ...use])),
      );
    }
    this.stray = parsed.rest;
  }

  has(keyword: K): boolean {
    return this.values.has(keyword);
  }

  /** With empty words, which a command keeps. */
  words(keyword: K): readonly Bytes[] {
    return this.values.get(keyword) ?? [];
  }

  list(keyword: K): Bytes[] {
    return this.words(keyword).filter((word) => word !== '');
  }

  text(keyword: K): Bytes {
    return this.words(keyword)[0] ?? '';
  }

  isTrue(keyword: K): boolean {
    return !isOff(this.text(keyword));
  }

  set(keyword: K, ...words: Bytes[]): void {
    this.values.set(keyword, words);
  }

  setDefault(keyword: K, word: Bytes | undefined): void {
    if (word && this.text(keyword) === '') this.set(keyword, word);
  }

  delete(keyword: K): void {
    this.values.delete(keyword);
  }

  keywords(): K[] {
    return [...this.values.keys()];
  }

  /** Arguments that parse to the same values. */
  toArguments(keywords: readonly K[] = this.keywords()): Bytes[] {
    return keywords.flatMap((keyword) =>
      this.has(keyword) ? [keyword, ...this.words(keyword).map((word) => word.replaceAll(';', '\\;'))] : [],
    );
  }
}

export type Details = ModuleOptions<Keyword>;

export function parseDetails(args: readonly Bytes[]): Details {
  return new ModuleOptions<Keyword>(KEYWORDS, args);
}

export function parseFetchDetails(args: readonly Bytes[]): Details {
  return new ModuleOptions<Keyword>(FETCH_KEYWORDS, args);
}

const PLACEHOLDER = /<(SOURCE_DIR|SOURCE_SUBDIR|BINARY_DIR|INSTALL_DIR|TMP_DIR|DOWNLOAD_DIR|DOWNLOADED_FILE|LOG_DIR)>/g;

export function fillPlaceholders(details: Details, text: Bytes): Bytes {
  return text.replace(PLACEHOLDER, (_, keyword: Keyword) => details.text(keyword));
}

/** Fills in placeholders, and turns LIST_SEPARATOR into semicolons. */
export function expandWord(details: Details, word: Bytes): Bytes {
  const separator = details.text('LIST_SEPARATOR');
  return fillPlaceholders(details, separator === '' ? word : word.replaceAll(separator, ';'));
}

/** The command lines in a ..._COMMAND option, which the word COMMAND separates. */
export function splitCommands(words: readonly Bytes[]): Bytes[][] {
  const commands: Bytes[][] = [[]];
  for (const word of words) {
    if (word === 'COMMAND') commands.push([]);
    else commands[commands.length - 1].push(word);
  }
  return commands.filter((command) => command.some((word) => word !== ''));
}
