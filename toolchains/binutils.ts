// The names under which a compiler's helper programs are installed.

import type { Bytes } from '../lib/base/bytes';
import { basename } from '../lib/base/paths';
import { compareVersions } from '../lib/language/values/truth';
import type { Family } from './compilers/family';

/** By the end of their CMAKE_ variable. */
export const BINUTILS: Readonly<Record<string, Bytes>> = {
  AR: 'ar',
  RANLIB: 'ranlib',
  STRIP: 'strip',
  LINKER: 'ld',
  NM: 'nm',
  OBJDUMP: 'objdump',
  OBJCOPY: 'objcopy',
  READELF: 'readelf',
  DLLTOOL: 'dlltool',
  ADDR2LINE: 'addr2line',
  TAPI: 'tapi',
};

/** What surrounds the tool's own name in `aarch64-linux-gnu-gcc-12`. */
export interface Affixes {
  readonly prefix: Bytes;
  readonly suffix: Bytes;
}

export function affixesOf(compiler: Bytes, targetTriple: Bytes): Affixes {
  const match = /^(.+-)?(?:clang(?:\+\+|-cl)?|g?cc|gfortran|flang(?:-new)?|as|[gc]\+\+)(-[\d.]+)?(?:-[^.]+)?$/.exec(
    basename(compiler),
  );
  return { prefix: match?.[1] ?? (targetTriple && `${targetTriple}-`), suffix: match?.[2] ?? '' };
}

/** Best first. `preferred` are the platform's. */
export function toolNames(
  tool: string,
  family: Family | undefined,
  version: Bytes,
  { prefix, suffix }: Affixes,
  preferred: readonly Bytes[] = [],
): Bytes[] {
  const [own, since = ''] = family?.tools?.[tool] ?? [];
  const usual = own && compareVersions(version, since) >= 0 ? [own, BINUTILS[tool]] : [BINUTILS[tool] ?? []].flat();
  const names = family?.binutils?.[tool] ?? [...preferred, ...usual];
  return names.flatMap((name) => [prefix + name + suffix, prefix + name, name + suffix, name]);
}

/** Best first: a companion must match its compiler's version. */
export function companionNames(name: Bytes, version: Bytes, { prefix, suffix }: Affixes): Bytes[] {
  const [major, minor] = version.split('.');
  const suffixes = [...(version ? [`-${major}.${minor}`, `-${major}`] : []), suffix, ''];
  return (name.startsWith('gcc-') ? [prefix] : [prefix, '']).flatMap((start) =>
    suffixes.map((end) => start + name + end),
  );
}
