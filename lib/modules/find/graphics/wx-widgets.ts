// FindwxWidgets: takes the flags from wx-config.

import { type Bytes, upper } from '../../../base/bytes';
import { splitShellWords } from '../../../base/shell';
import { standardModule } from '../../../model/module-path';
import type { Finder } from '../finder';
import { valuesOf } from '../flags';

const RELEASES = ['3.3', '3.2', '3.1', '3.0', '2.9', '2.8'];
const SCRIPTS = [
  'wx-config',
  ...RELEASES.flatMap((each) => [`wx-config-${each}`, `wxgtk3u-${each}-config`, `wxgtk2u-${each}-config`]),
];

/** The options that choose a build. A wish counts only if there is such a build. */
function selectBuild(finder: Finder, script: Bytes): Bytes[] {
  const { cx } = finder;
  cx.setCache('wxWidgets_USE_DEBUG', 'OFF', 'BOOL', 'Use the debug build of wxWidgets.');
  const options = cx.list('wxWidgets_CONFIG_OPTIONS');
  for (const trait of ['debug', 'static', 'unicode', 'universal']) {
    const variable = `wxWidgets_USE_${upper(trait)}`;
    if (trait === 'debug' ? !cx.isTrue(variable) : cx.get(variable) === undefined) continue;
    const wish = `--${trait}=${cx.isTrue(variable) ? 'yes' : 'no'}`;
    if (finder.ask([script, ...options, wish, '--selected-config']) !== undefined) options.push(wish);
  }
  return options;
}

export function findWxWidgets(finder: Finder): void {
  const { cx, components } = finder;
  const named = (variable: Bytes): Bytes[] => [finder.env(variable) ?? []].flat();
  const script = finder.program('wxWidgets_CONFIG_EXECUTABLE', [...named('WX_CONFIG'), ...SCRIPTS], {
    options: ['ONLY_CMAKE_FIND_ROOT_PATH'],
    visible: true,
  });
  finder.program('wxWidgets_wxrc_EXECUTABLE', [...named('WXRC_CMD'), 'wxrc'], { visible: true });
  const selection = script ? selectBuild(finder, script) : [];
  const ask = (...args: readonly Bytes[]): Bytes[] =>
    splitShellWords((script && finder.ask([script, ...selection, ...args])) ?? '');
  const required = components.filter((component) => finder.isRequired(component));
  const optional = components.filter((component) => !required.includes(component));
  const listed = ask('--libs', ...required, ...(optional.length > 0 ? ['--optional-libs', ...optional] : []));
  const folders = valuesOf(listed, '-L');
  // wx-config lists a library for any name that it is given, and none for one that has become part of another.
  const absent = listed.filter(
    (flag) => flag.startsWith('-lwx') && !finder.locate('library', [flag.slice(2)], { hints: folders }),
  );
  const libraries = listed.filter((flag) => !absent.includes(flag));
  for (const component of components) {
    const isIn = (flags: readonly Bytes[]): boolean => flags.some((flag) => flag.includes(`_${component}-`));
    const isThere =
      listed.length > 0 && !isIn(absent) && (isIn(libraries) || component === 'base' || required.includes(component));
    finder.set({ [`wxWidgets_${component}_FOUND`]: isThere });
  }
  const flags = ask('--cxxflags');
  const [version] = ask('--version');
  const [includeDirs, definitions] = [valuesOf(flags, '-I'), valuesOf(flags, '-D')];
  const options = flags.filter((flag) => !/^-[ID]/.test(flag));
  finder.setVersion('wxWidgets', version);
  finder.set({ wxWidgets_VERSION_STRING: version, wxWidgets_USE_FILE: standardModule(cx, 'UsewxWidgets') });
  finder.set({ wxWidgets_INCLUDE_DIRS: includeDirs, wxWidgets_DEFINITIONS: definitions, wxWidgets_CXX_FLAGS: options });
  finder.set({
    wxWidgets_LIBRARIES: valuesOf(libraries, '-lwx').length > 0 || absent.length === 0 ? libraries : '',
    wxWidgets_LIBRARY_DIRS: folders,
  });
  if (!finder.conclude('wxWidgets_LIBRARIES wxWidgets_INCLUDE_DIRS', { handleComponents: true })) return;
  finder.importInterface('wxWidgets::wxWidgets', {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_COMPILE_DEFINITIONS: definitions,
    INTERFACE_COMPILE_OPTIONS: options,
    INTERFACE_LINK_DIRECTORIES: folders,
    INTERFACE_LINK_LIBRARIES: libraries,
  });
}
