// Make's escapes, which differ between targets, prerequisites, variables and recipes.

import type { Bytes } from '../../lib/base/bytes';
import { UserError } from '../../lib/diagnostics/errors';

/** The escapes below rely on these. Names with a dot cannot come from the environment. */
export const ESCAPE_VARIABLES = '.nothing :=\n.equals := =\n.hash := \\#\n.open := (\n.close := )\n.comma := ,\n';

const ORDINARY_NAME = /^[\w/.+@\x80-\xff-]*$/;
// A name that ends in ")" would be a member of an archive.
const INEXPRESSIBLE = /[\\;|\t\n\r]|\)$|^~/;

export function escapePrerequisite(path: Bytes): Bytes {
  if (ORDINARY_NAME.test(path)) return path;
  const culprit = INEXPRESSIBLE.exec(path);
  if (culprit) {
    throw new UserError(
      `Make cannot name this file, because of its ${JSON.stringify(culprit[0])}. Rename it, or use -G Ninja:\n ${path}`,
    );
  }
  return path
    .replace(/[ #:*?[\]]/g, '\\$&')
    .replaceAll('$', '$$$$')
    .replaceAll('=', '$(.equals)');
}

export function escapeTarget(path: Bytes): Bytes {
  return escapePrerequisite(path).replaceAll('%', '\\%');
}

export function escapeRecipe(text: Bytes): Bytes {
  return text.includes('$') ? text.replaceAll('$', '$$$$') : text;
}

/** For the right side of `=`. Spaces at its ends, and a backslash at its end, are kept. */
export function escapeVariable(text: Bytes): Bytes {
  return `$(.nothing)${escapeRecipe(text).replaceAll('#', '$(.hash)')}$(.nothing)`;
}

const IN_FUNCTION: Readonly<Record<string, string>> = {
  $: '$$',
  '#': '$(.hash)',
  '(': '$(.open)',
  ')': '$(.close)',
  ',': '$(.comma)',
};

/** For an argument of one of Make's functions. */
export function escapeArgument(text: Bytes): Bytes {
  return text.replace(/[$#(),]/g, (char) => IN_FUNCTION[char]);
}

/** Expands to nothing if the file is missing. */
export function wildcard(path: Bytes): Bytes {
  return `$(wildcard ${escapeArgument(path.replace(/[ *?[\]]/g, '\\$&'))})`;
}

/** Makes the value of a reference fit between the shell's single quotes. */
export function inSingleQuotes(reference: Bytes): Bytes {
  return `$(subst ','\\'',${reference})`;
}
