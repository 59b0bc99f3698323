// The scopes of get_property() and set_property(): from the words after the scope to the holders that they name.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { parseKeywords, type Schema } from '../../../language/keywords';
import { unique } from '../../../language/values/lists';
import type { Context } from '../../../model/context';
import { directoryHolder, requireDirectory, testHolder } from './directory';
import { cacheHolder, globalHolder, installedFileHolder } from './global';
import type { Holder } from './holder';
import { SOURCE_SCOPES, sourceHolders } from './source';
import { fileSetHolder, targetHolder } from './target';

export type PropertyScope = (words: readonly Bytes[], cx: Context) => Holder[];

function each(holder: (name: Bytes, cx: Context) => Holder): PropertyScope {
  return (names, cx) => unique(names).map((name) => holder(name, cx));
}

export const TEST_SCOPE = { DIRECTORY: 'value <folder>: The directory that added the test.' } as const;
const FILE_SET_SCOPE = { TARGET: 'value <target>: The target that has the set.' } as const;

export const testScope: PropertyScope = (words, cx) => {
  const { rest, missing, DIRECTORY } = parseKeywords(TEST_SCOPE, words);
  if (missing.length > 0) throw new UserError('DIRECTORY needs a value.');
  const directory = requireDirectory(DIRECTORY, cx);
  return unique(rest).map((name) => testHolder(name, directory, cx));
};

export const sourceScope: PropertyScope = (words, cx) => {
  const options = parseKeywords(SOURCE_SCOPES, words);
  const holders = sourceHolders(unique(options.rest), options, cx);
  for (const holder of holders) holder.declare();
  return holders;
};

export const targetScope: PropertyScope = each(targetHolder);

export interface Scope {
  /** What names one holder, in the notation of usage.ts. */
  readonly holder: string;
  /** Completes "a property of". */
  readonly owner: string;
  readonly keywords?: Schema;
  readonly holders: PropertyScope;
}

export const SCOPES: Readonly<Record<string, Scope>> = {
  GLOBAL: {
    holder: '',
    owner: 'the whole project',
    holders(words, cx) {
      if (words.some((word) => word !== ''))
        throw new UserError(`The GLOBAL scope takes no name, but got "${words[0]}".`);
      return [globalHolder(cx)];
    },
  },
  DIRECTORY: {
    holder: '<folder>',
    owner: 'a directory, this one by default',
    holders(words, cx) {
      if (unique(words).length > 1) throw new UserError('The DIRECTORY scope takes at most one folder.');
      return [directoryHolder(requireDirectory(words[0], cx), cx)];
    },
  },
  TARGET: { holder: '<target>', owner: 'a target', holders: targetScope },
  FILE_SET: {
    holder: '<name>',
    owner: 'a file set',
    keywords: FILE_SET_SCOPE,
    holders(words, cx) {
      const { rest, TARGET } = parseKeywords(FILE_SET_SCOPE, words);
      if (!TARGET) throw new UserError('The FILE_SET scope needs TARGET <target>.');
      return unique(rest).map((name) => fileSetHolder(name, TARGET, cx));
    },
  },
  SOURCE: { holder: '<source file>', owner: 'a source file', keywords: SOURCE_SCOPES, holders: sourceScope },
  TEST: { holder: '<test>', owner: 'a test', keywords: TEST_SCOPE, holders: testScope },
  CACHE: { holder: '<entry>', owner: 'a cache entry', holders: each(cacheHolder) },
  INSTALL: { holder: '<file>', owner: 'an installed file', holders: each(installedFileHolder) },
};
