// FindHDF5: takes the flags from HDF5's compiler wrappers.

import type { Bytes } from '../../../base/bytes';
import { splitShellWords } from '../../../base/shell';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { valuesOf } from './compiler-flags';

const HDF5_BINDINGS = new Map([
  ['C', { wrappers: ['h5cc', 'h5pcc'], library: 'hdf5', highLevel: 'hdf5_hl' }],
  ['CXX', { wrappers: ['h5c++', 'h5pc++'], library: 'hdf5_cpp', highLevel: 'hdf5_hl_cpp' }],
]);

export function findHdf5(finder: Finder): void {
  const { cx } = finder;
  cx.setCache('HDF5_DIR', 'HDF5_DIR-NOTFOUND', 'PATH', "The folder of HDF5's package file, which tells its prefix.");
  cx.markAdvanced('HDF5_DIR');
  const packagePrefix = finder.value('HDF5_DIR')?.replace(/(?:\/(?:lib[^/]*|share))?\/cmake(?:\/[^/]*)?$/, '');
  const roots = [...finder.settings('HDF5_ROOT'), ...(packagePrefix ? [packagePrefix] : [])];
  const asked = [...HDF5_BINDINGS].filter(([language]) => finder.components.includes(language));
  const wantsHighLevel = finder.components.includes('HL');
  const [includeDirs, all, allHighLevel, definitions]: Bytes[][] = [[], [], [], []];
  for (const [language, binding] of asked.length > 0 ? asked : [...HDF5_BINDINGS].slice(0, 1)) {
    const prefix = `HDF5_${language}`;
    const wrappers = cx.isTrue('HDF5_PREFER_PARALLEL') ? binding.wrappers.toReversed() : binding.wrappers;
    const wrapper = finder.program(`${prefix}_COMPILER_EXECUTABLE`, wrappers, { hints: roots, suffixes: ['bin'] });
    const linkage = cx.isTrue('HDF5_USE_STATIC_LIBRARIES') ? '-noshlib' : '-shlib';
    const flags = splitShellWords((wrapper && finder.ask([wrapper, '-show', linkage, 'probe.c'])) ?? '');
    const listed = valuesOf(flags, '-l');
    const hints = [...valuesOf(flags, '-L'), ...roots.map((root) => `${root}/lib`)];
    const where = { hints, suffixes: ['hdf5/serial'], visible: true };
    const locate = (names: readonly Bytes[]): Bytes[] =>
      names.flatMap(
        (name) =>
          finder.library(`${prefix}_LIBRARY_${name}`, [name], {
            ...where,
            static: linkage === '-noshlib' && name.startsWith('hdf5'),
          }) ?? [],
      );
    const names = listed.length > 0 ? listed : unique([binding.highLevel, binding.library, 'hdf5']);
    const libraries = locate(names.filter((name) => !name.includes('_hl')));
    const highLevel = wantsHighLevel ? locate(names.filter((name) => name.includes('_hl'))) : [];
    const header = finder.locate('path', 'hdf5.h', {
      hints: [...valuesOf(flags, '-I'), ...roots],
      suffixes: ['include', 'hdf5/serial'],
    });
    const folders = unique([header ?? [], valuesOf(flags, '-I')].flat());
    finder.set({
      [`${prefix}_FOUND`]: !!header && libraries.length > 0,
      [`${prefix}_INCLUDE_DIRS`]: folders,
      [`${prefix}_LIBRARIES`]: libraries,
    });
    finder.set({ [`${prefix}_HL_LIBRARIES`]: wantsHighLevel ? highLevel : undefined });
    includeDirs.push(...folders);
    all.push(...libraries);
    allHighLevel.push(...highLevel);
    definitions.push(...valuesOf(flags, '-D'));
    for (const name of [binding.library, binding.highLevel]) {
      const file = finder.value(`${prefix}_LIBRARY_${name}`);
      if (file)
        finder.importLibrary(`hdf5::${name}`, file, {
          INTERFACE_INCLUDE_DIRECTORIES: folders,
          INTERFACE_COMPILE_DEFINITIONS: valuesOf(flags, '-D'),
        });
    }
  }
  finder.program('HDF5_DIFF_EXECUTABLE', 'h5diff', { hints: roots, suffixes: ['bin'] });
  const configuration = `${includeDirs[0]}/H5pubconf.h`;
  const libraries = unique(all.toReversed()).reverse();
  finder.set({
    HDF5_VERSION: finder.macroVersion(configuration, 'H5_VERSION'),
    HDF5_IS_PARALLEL: finder.macroVersion(configuration, 'H5_HAVE_PARALLEL') === '1',
    HDF5_INCLUDE_DIRS: unique(includeDirs),
    HDF5_INCLUDE_DIR: unique(includeDirs),
    HDF5_LIBRARIES: libraries,
    HDF5_DEFINITIONS: unique(definitions).map((each) => `-D${each}`),
    HDF5_HL_LIBRARIES: wantsHighLevel ? unique(allHighLevel) : undefined,
    HDF5_HL_FOUND: wantsHighLevel ? allHighLevel.length > 0 : undefined,
  });
  if (!finder.conclude('HDF5_LIBRARIES HDF5_INCLUDE_DIRS', { handleComponents: true })) return;
  finder.importInterface('HDF5::HDF5', {
    INTERFACE_INCLUDE_DIRECTORIES: unique(includeDirs),
    INTERFACE_LINK_LIBRARIES: libraries,
    INTERFACE_COMPILE_DEFINITIONS: unique(definitions),
  });
}
