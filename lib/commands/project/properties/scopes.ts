// The scopes of get_property() and set_property(): from the words after the scope to the holders that they name.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { didYouMean } from '../../../diagnostics/suggest';
import { parseKeywords } from '../../../language/keywords';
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

export const testScope: PropertyScope = (words, cx) => {
  const { rest, missing, DIRECTORY } = parseKeywords({ DIRECTORY: 'value' }, words);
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

export const SCOPES: Readonly<Record<string, PropertyScope>> = {
  GLOBAL(words, cx) {
    if (words.some((word) => word !== ''))
      throw new UserError(`The GLOBAL scope takes no name, but got "${words[0]}".`);
    return [globalHolder(cx)];
  },
  DIRECTORY(words, cx) {
    if (unique(words).length > 1) throw new UserError('The DIRECTORY scope takes at most one folder.');
    return [directoryHolder(requireDirectory(words[0], cx), cx)];
  },
  TARGET: targetScope,
  FILE_SET(words, cx) {
    const { rest, TARGET } = parseKeywords({ TARGET: 'value' }, words);
    if (!TARGET) throw new UserError('The FILE_SET scope needs TARGET <target>.');
    return unique(rest).map((name) => fileSetHolder(name, TARGET, cx));
  },
  SOURCE: sourceScope,
  TEST: testScope,
  CACHE: each(cacheHolder),
  INSTALL: each(installedFileHolder),
};

export function requireScope(name: Bytes, scopes: Readonly<Record<string, PropertyScope>>): PropertyScope {
  if (Object.hasOwn(scopes, name)) return scopes[name];
  const known = Object.keys(scopes);
  throw new UserError(`"${name}" is not a scope. Choose from ${known.join(', ')}.${didYouMean(name, known)}`);
}
