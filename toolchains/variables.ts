// Tables of CMake variables, written once for all languages.

import type { Bytes } from '../lib/base/bytes';

/** `{L}` in a name or a value stands for the language. An undefined value leaves the variable alone. */
export type Variables = Readonly<Record<string, Bytes | undefined>>;

/** Reads a variable. One that is unset or false is empty. */
export type Lookup = (name: Bytes) => Bytes;

export function forLanguage(variables: Variables, language: Bytes): [name: Bytes, value: Bytes][] {
  const spelled: [Bytes, Bytes][] = [];
  for (const name in variables) {
    const value = variables[name];
    if (value !== undefined) spelled.push([name.replace('{L}', language), value.replaceAll('{L}', language)]);
  }
  return spelled;
}

/** The variables if the condition holds, for spreading into a table. */
export function when(condition: boolean, variables: Variables): Variables {
  return condition ? variables : {};
}
