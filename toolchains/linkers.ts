// The linkers behind a compiler driver: how to recognise each, and what it can do.

import type { Bytes } from '../lib/base/bytes';
import { compareVersions, truth } from '../lib/language/values/truth';
import { type Variables, when } from './variables';

/** In order: mold and LLD also mention GNU ld. The group is the version. */
const BANNERS: readonly (readonly [id: Bytes, banner: RegExp])[] = [
  ['MOLD', /^mold ([\d.]+)/m],
  ['LLD', /\bLLD ([\d.]+)/],
  ['GNUgold', /^GNU gold \(.*\) ([\d.]+)/m],
  ['GNU', /^GNU ld (?:\(.*\)|version) ([\d.]+)/m],
];

/** From the output of a link with -Wl,-v. */
export function linkerFacts(output: Bytes, isElf: boolean): Variables {
  for (const [id, banner] of BANNERS) {
    const version = banner.exec(output)?.[1];
    if (version === undefined) continue;
    const writesDepfiles = isElf && (id !== 'GNU' || compareVersions(version, '2.35') >= 0);
    return {
      'CMAKE_{L}_COMPILER_LINKER_ID': id,
      'CMAKE_{L}_COMPILER_LINKER_VERSION': version,
      'CMAKE_{L}_COMPILER_LINKER_FRONTEND_VARIANT': 'GNU',
      'CMAKE_{L}_LINKER_DEPFILE_SUPPORTED': truth(writesDepfiles),
    };
  }
  return {};
}

export const GROUP_RESCAN: Variables = {
  CMAKE_LINK_GROUP_USING_RESCAN: 'LINKER:--start-group;LINKER:--end-group',
  CMAKE_LINK_GROUP_USING_RESCAN_SUPPORTED: 'TRUE',
};

/** The options that make -l look for archives only, and for shared libraries again. */
export function linkTypeSwitches(language: Bytes): Variables {
  return Object.fromEntries(
    ['SHARED_LIBRARY', 'SHARED_MODULE', 'EXE'].flatMap((kind) => [
      [`CMAKE_${kind}_LINK_STATIC_${language}_FLAGS`, '-Wl,-Bstatic'],
      [`CMAKE_${kind}_LINK_DYNAMIC_${language}_FLAGS`, '-Wl,-Bdynamic'],
    ]),
  );
}

/** $<LINK_LIBRARY:WHOLE_ARCHIVE>, for all languages or for one. */
export function wholeArchive(prefix: 'CMAKE' | 'CMAKE_{L}'): Variables {
  return {
    [`${prefix}_LINKER_PUSHPOP_STATE_SUPPORTED`]: 'TRUE',
    [`${prefix}_LINK_LIBRARY_USING_WHOLE_ARCHIVE`]:
      'LINKER:--push-state,--whole-archive;<LINK_ITEM>;LINKER:--pop-state',
    [`${prefix}_LINK_LIBRARY_USING_WHOLE_ARCHIVE_SUPPORTED`]: 'TRUE',
    [`${prefix}_LINK_LIBRARY_WHOLE_ARCHIVE_ATTRIBUTES`]: 'LIBRARY_TYPE=STATIC;DEDUPLICATION=YES;OVERRIDE=DEFAULT',
  };
}

/** For a linker that was recognised. */
export function linkerVariables(id: Bytes, version: Bytes, writesDepfiles: boolean, isMachO: boolean): Variables {
  // gold, and GNU ld before 2.41, list the temporary files of link-time optimization as dependencies.
  const trusted = writesDepfiles && (!id.startsWith('GNU') || compareVersions(version, '2.41') >= 0);
  return {
    ...when(!isMachO, wholeArchive('CMAKE_{L}')),
    'CMAKE_{L}_PLATFORM_LINKER_ID': id,
    // LLD and mold remember the archives that they have seen, so none need be repeated.
    ...when(!id.startsWith('GNU'), { 'CMAKE_{L}_LINK_LIBRARIES_PROCESSING': 'ORDER=REVERSE;DEDUPLICATION=ALL' }),
    'CMAKE_{L}_LINK_OPTIONS_WARNING_AS_ERROR': 'LINKER:--fatal-warnings',
    'CMAKE_{L}_LINK_DEPENDS_USE_LINKER': truth(trusted),
    ...when(writesDepfiles, {
      'CMAKE_{L}_LINKER_DEPFILE_FLAGS': 'LINKER:--dependency-file=<DEP_FILE>',
      'CMAKE_{L}_LINKER_DEPFILE_FORMAT': 'gcc',
    }),
  };
}
