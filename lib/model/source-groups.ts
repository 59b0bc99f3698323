// The folders in which an editor shows sources, from source_group().

import type { Bytes } from '../base/bytes';
import { compileRegex } from '../language/regex';
import type { Directory } from './directory';
import type { Part } from './project';

export interface SourceGroup {
  /** Absolute paths. */
  readonly files: Set<Bytes>;
  pattern: Bytes | undefined;
}

const STANDARD_GROUPS: readonly (readonly [name: Bytes, pattern: Bytes])[] = [
  ['', '^.*$'],
  [
    'Source Files',
    '\\.(C|F|M|c|c\\+\\+|cc|cpp|mpp|cxx|ixx|cppm|ccm|cxxm|c\\+\\+m|cu|f|f90|for|fpp|ftn|m|mm|rc|def|r|odl|idl|hpj|bat)$',
  ],
  ['Header Files', '\\.(h|hh|h\\+\\+|hm|hpp|hxx|in|txx|inl)$'],
  ['Precompile Header File', 'cmake_pch(_[^.]+)?\\.(h|hxx)$'],
  ['CMake Rules', '\\.rule$'],
  ['Resources', '\\.(pdf|plist|png|jpeg|jpg|storyboard|xcassets)$'],
  ['Object Files', '\\.(lo|o|obj)$'],
];

const groupsByDirectory: Part<Map<Directory, Map<Bytes, SourceGroup>>> = () => new Map();

/** By full name, whose levels are joined by backslashes. */
export function sourceGroups(directory: Directory): Map<Bytes, SourceGroup> {
  const all = directory.project.part(groupsByDirectory);
  let groups = all.get(directory);
  if (!groups) {
    groups = new Map(STANDARD_GROUPS.map(([name, pattern]) => [name, { files: new Set(), pattern }]));
    all.set(directory, groups);
  }
  return groups;
}

/** Made on first use. Each of `delimiters` parts the levels of the name. */
export function sourceGroupNamed(directory: Directory, name: Bytes, delimiters: Bytes = '\\/'): SourceGroup {
  const marked = [...name].map((char) => (delimiters.includes(char) ? '\0' : char)).join('');
  const fullName = marked.split('\0').filter(Boolean).join('\\');
  const groups = sourceGroups(directory);
  const group = groups.get(fullName) ?? { files: new Set(), pattern: undefined };
  groups.set(fullName, group);
  return group;
}

/** The last group that lists the file, or else the last whose pattern matches it. */
export function sourceGroupOf(directory: Directory, path: Bytes): Bytes {
  const groups = [...sourceGroups(directory)];
  const found =
    groups.findLast(([, { files }]) => files.has(path)) ??
    groups.findLast(([, { pattern }]) => pattern !== undefined && compileRegex(pattern).test(path));
  return found?.[0] ?? '';
}
