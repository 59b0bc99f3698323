// Text that a project wrote for the build tool rather than the shell: `$$` is a dollar, and Make expands `$(...)` and `$@`.

import type { Bytes } from '../../base/bytes';
import type { Traits } from '../../model/generators';
import { type Fragment, raw, variable } from '../command';

/** The index of the parenthesis that closes the one at `open`, or -1. */
function closingParenthesis(text: Bytes, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at;
  }
  return -1;
}

export function buildToolText(text: Bytes): Fragment[] {
  const fragments: Fragment[] = [];
  let start = 0;
  for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', Math.max(at + 1, start))) {
    const next = text[at + 1];
    // An escaped dollar comes from an argument that was quoted for the shell.
    if (next !== '$' && (text[at - 1] === '\\' || !'(@<^'.includes(next))) continue;
    const end = next === '(' ? closingParenthesis(text, at + 1) : at + 1;
    if (end < 0) continue;
    const name = next === '(' ? text.slice(at + 2, end) : next;
    fragments.push(raw(text.slice(start, at)), next === '$' ? raw('$') : variable(name));
    start = end + 1;
  }
  return [...fragments, raw(text.slice(start))];
}

/**
 * Make also expands `${NAME}`, and reads `$NAME` as `$(N)AME`. To Ninja both are empty. Where that would let a path start
 * at the root, the name is left to the shell, which is told to stop if it has no value either.
 */
export function withPlainReferences(text: Bytes, traits: Traits): Bytes {
  return text.replace(
    /[$\\]\$|\$(?:\{([^${}]*)\}|(\w+))(?=(\/?))/g,
    (whole, braced?: Bytes, bare?: Bytes, slash?: Bytes) => {
      const name = braced ?? bare;
      // That one is CMAKE_CFG_INTDIR, which each configuration's build file fills in.
      if (name === undefined || (traits.multiConfig && braced === 'CONFIGURATION')) return whole;
      if (traits.hasMakeVariables) return bare ? `$(${bare[0]})${bare.slice(1)}` : `$(${name})`;
      if (!/^[A-Za-z_]\w*$/.test(name)) return whole;
      return slash ? `\${${name}:?}` : '';
    },
  );
}

/** Make expands `$(NAME)` in a definition or an include folder, although it was quoted for the shell. */
export function definitionText(text: Bytes, traits: Traits): Bytes | Fragment[] {
  if (!traits.hasMakeVariables || !text.includes('$(')) return text;
  return buildToolText(text.replace(/\\(?=\$\([A-Za-z_]\w*\))/g, ''));
}

/** For link flags and libraries. CMake's Makefiles link without a shell, so `$ORIGIN` needs no quotes there. */
export function linkText(text: Bytes, traits: Traits): Bytes {
  if (!traits.linksWithoutShell || !text.includes('$')) return text;
  return text.replace(/\\.|'[^']*'|\$(?!\()/g, (token) => (token === '$' ? '\\$' : token));
}
