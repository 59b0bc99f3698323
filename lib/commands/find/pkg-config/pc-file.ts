// Reads pkg-config's .pc files, and compares versions as pkg-config does.

import { type Bytes, compareBytes, trim } from '../../../base/bytes';

export type Strictness = 'STRICT' | 'PERMISSIVE' | 'BEST_EFFORT';

/** Each keyword's value with variables expanded, or why the file is refused. */
export function parsePcFile(
  text: Bytes,
  predefined: ReadonlyMap<Bytes, Bytes>,
  strictness: Strictness,
): Map<Bytes, Bytes> | string {
  const variables = new Map(predefined);
  const keywords = new Map<Bytes, Bytes>();
  const lines = text.replace(/\\\r?\n/g, '').split(/\r?\n/);
  for (const line of lines.map((each) => trim(each.replace(/(?<!\\)#.*/, '').replaceAll('\\#', '#')))) {
    const [, key, separator, raw] = /^([A-Za-z0-9_.]+)[ \t]*([:=])[ \t]*(.*)$/.exec(line) ?? [];
    if (key === undefined) {
      if (line !== '' && strictness !== 'BEST_EFFORT') return `the line "${line}" is neither a variable nor a keyword`;
      continue;
    }
    const unknown = [...raw.matchAll(/\$\{([^}]*)\}/g)].find(([, name]) => !variables.has(name));
    const name = key === 'CFlags' || key === 'CFlags.private' ? key.replace('F', 'f') : key;
    const table = separator === '=' ? variables : keywords;
    if (strictness === 'STRICT' && separator === '=' && unknown) return `the variable "${unknown[1]}" is not defined`;
    if (strictness === 'STRICT' && table.has(name)) return `"${name}" is defined twice`;
    const value = raw.replace(/\$\{([^}]*)\}/g, (_, variable) => variables.get(variable) ?? '');
    table.set(name, separator === ':' && table.has(name) ? `${table.get(name)} ${value}` : value);
  }
  const missing = ['Name', 'Description', 'Version'].find((keyword) => !keywords.has(keyword));
  return missing && strictness !== 'BEST_EFFORT' ? `it has no ${missing}` : keywords;
}

export interface Dependency {
  readonly name: Bytes;
  /** Such as ">=1.2"; empty for any version. */
  readonly constraint: Bytes;
}

export function parseDependencies(text: Bytes = ''): Dependency[] {
  const matches = text.matchAll(/([^ \t,<>=!]+)(?:[ \t]*([<>=!]+)[ \t]*([^ \t,]+))?/g);
  return [...matches].map(([, name, operator = '', version = '']) => ({ name, constraint: operator + version }));
}

/** Runs of digits compare as numbers and runs of letters as text; digits are later than letters. */
function comparePcVersions(left: Bytes, right: Bytes): number {
  const [a, b] = [left, right].map((version) => version.match(/[0-9]+|[A-Za-z]+/g) ?? []);
  const rank = (run: Bytes | undefined): number => (run === undefined ? 0 : /^[0-9]/.test(run) ? 2 : 1);
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    const byText = compareBytes(a[at], b[at]);
    const order = rank(a[at]) - rank(b[at]) || (rank(a[at]) === 2 ? Number(a[at]) - Number(b[at]) : byText);
    if (order !== 0) return order;
  }
  return 0;
}

export function satisfies(version: Bytes, constraint: Bytes, exact = false): boolean {
  const [, operator, wanted] = /^[ \t]*([<>=!]*)[ \t]*(.*)$/.exec(constraint) ?? [];
  if (exact) return version === wanted;
  if (wanted === '') return true;
  const order = comparePcVersions(version, wanted);
  const sign = order === 0 ? '=' : order < 0 ? '<' : '>';
  return operator === '!=' ? order !== 0 : (operator || '=').includes(sign);
}
