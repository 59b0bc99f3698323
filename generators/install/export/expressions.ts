// Rewrites generator expressions as text, for a project that will evaluate them itself.

import type { Bytes } from '../../../lib/base/bytes';
import { isAbsolute } from '../../../lib/base/paths';
import { hasGenex, literalOf, parseGenex, type Sequence, splitOutsideGenex } from '../../../lib/genex/parse';

export const IMPORT_PREFIX = `\${_IMPORT_PREFIX}`;

export type Tree = 'build' | 'install';

/** Gives a call's new text, or undefined to keep it. Its parameters have been rewritten already. */
type Rewriter = (name: Bytes | undefined, parameters: readonly Bytes[]) => Bytes | undefined;

function rewriteSequence(sequence: Sequence, rewriter: Rewriter): Bytes {
  const pieces = sequence.map((piece) => {
    if (typeof piece === 'string') return piece;
    const parameters = piece.parameters.map((parameter) => rewriteSequence(parameter, rewriter));
    const tail = parameters.length > 0 ? `:${parameters.join(',')}` : '';
    return rewriter(literalOf(piece.name), parameters) ?? `$<${rewriteSequence(piece.name, rewriter)}${tail}>`;
  });
  return pieces.join('');
}

function rewrite(text: Bytes, rewriter: Rewriter): Bytes {
  return hasGenex(text) ? rewriteSequence(parseGenex(text), rewriter) : text;
}

/** Keeps what is meant for the tree. Where the text `holdsPaths`, relative ones to be installed get the prefix. */
export function selectTree(text: Bytes, tree: Tree, holdsPaths = false): Bytes {
  const underPrefix = (path: Bytes): Bytes =>
    isAbsolute(path) || path.startsWith('$<') || path.startsWith(IMPORT_PREFIX) ? path : `${IMPORT_PREFIX}/${path}`;
  const selected = rewrite(text, (name, parameters) => {
    const content = parameters.join(',');
    if (name === 'BUILD_LOCAL_INTERFACE') return '';
    if (name === 'BUILD_INTERFACE') return tree === 'build' ? content : '';
    if (name === 'INSTALL_PREFIX' && tree === 'install') return IMPORT_PREFIX;
    if (name !== 'INSTALL_INTERFACE') return undefined;
    if (tree === 'build') return '';
    return holdsPaths ? splitOutsideGenex(content).map(underPrefix).join(';') : content;
  });
  return selected.split(';').filter(Boolean).join(';');
}

/** `rename` gives what the importing project calls a target, and leaves other names alone. */
export function renameTargets(text: Bytes, rename: (name: Bytes) => Bytes): Bytes {
  return rewrite(text, (name, [first, ...others]) => {
    if (first === undefined || hasGenex(first)) return undefined;
    if (name === 'TARGET_NAME') return rename(first);
    const namesTarget =
      others.length > 0 ? name === 'TARGET_PROPERTY' : name === 'LINK_ONLY' || name === 'COMPILE_ONLY';
    return namesTarget ? `$<${name}:${[rename(first), ...others].join(',')}>` : undefined;
  });
}

/** What an archive hands on for a private item that was wrapped already. CMake leaves it, so it need not be exported. */
const WRAPPED_TWICE = /^\$<LINK_ONLY:\$<(?:COMPILE|LINK)_ONLY:/;

/** As renameTargets, for a list whose plain elements may be targets too. */
export function renameLibraries(text: Bytes, rename: (name: Bytes) => Bytes): Bytes {
  const renameElement = (element: Bytes): Bytes => {
    if (!hasGenex(element)) return rename(element);
    return WRAPPED_TWICE.test(element) ? element : renameTargets(element, rename);
  };
  return splitOutsideGenex(text).map(renameElement).join(';');
}
