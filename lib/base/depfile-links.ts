// A build tool cannot read every name from a depfile. It watches such a file through a link with a plain name.

import type { Bytes } from './bytes';

/** A link lies here under its file's path, with each of `ODD_CHARACTERS` as `+` and a number, and a `+` at the end. */
export const LINKS = 'CMakeFiles/links';
export const ODD_CHARACTERS = `+"&'*;<>?^\`|\\\t\r:)`;
export const FIRST_CODE = 10;

/** Relative to the top build folder. */
export function linkTo(path: Bytes): Bytes {
  const spell = (char: Bytes): Bytes =>
    ODD_CHARACTERS.includes(char) ? `+${ODD_CHARACTERS.indexOf(char) + FIRST_CODE}` : char;
  return `${LINKS}${[...path].map(spell).join('')}+`;
}

/** The file that a build tool's record of an input stands for. Both paths are absolute. */
export function fileBehind(path: Bytes, top: Bytes): Bytes {
  const folder = `${top}/${LINKS}`;
  if (!path.endsWith('+') || !path.startsWith(`${folder}/`)) return path;
  return path.slice(folder.length, -1).replace(/\+(\d\d)/g, (_, code) => ODD_CHARACTERS[Number(code) - FIRST_CODE]);
}
