// CPack: writes the settings from which tscpack, or CMake's cpack, makes packages.

import { type Bytes, lower, upper } from '../../base/bytes';
import { quoteArgument } from '../../language/syntax/quote';
import { unique } from '../../language/values/lists';
import type { Context } from '../../model/context';
import { installComponents } from '../../model/install';
import { cpackComponent } from './cpack-components';

/** The generators that CPACK_BINARY_<name> and CPACK_SOURCE_<name> turn on; those that are options; those on at first. */
const GENERATORS = {
  BINARY: {
    all: '7Z DEB FREEBSD IFW NSIS INNOSETUP NuGet RPM STGZ TBZ2 TGZ TXZ TZ WIX ZIP',
    options: 'DEB FREEBSD IFW NSIS RPM STGZ TBZ2 TGZ TXZ TZ',
    initial: 'STGZ TGZ TZ',
  },
  SOURCE: { all: '7Z RPM TBZ2 TGZ TXZ TZ ZIP', options: 'RPM TBZ2 TGZ TXZ TZ ZIP', initial: 'TBZ2 TGZ TXZ TZ' },
};

/** The texts that an installer shows, with a file among the templates for a project that gives none. */
const RESOURCES = {
  PACKAGE_DESCRIPTION_FILE: 'Description',
  RESOURCE_FILE_LICENSE: 'License',
  RESOURCE_FILE_README: 'Description',
  RESOURCE_FILE_WELCOME: 'Welcome',
};

const IGNORED_SOURCES = '/CVS/;/\\.svn/;/\\.bzr/;/\\.hg/;/\\.git/;\\.swp$;\\.#;/#';

/** The CPACK_ variables, by the rest of their names. */
class CPackVariables {
  constructor(private readonly cx: Context) {}

  get(name: string): Bytes {
    return this.cx.text(`CPACK_${name}`);
  }

  has(name: string): boolean {
    return this.cx.get(`CPACK_${name}`) !== undefined;
  }

  set(values: Readonly<Record<string, Bytes | undefined>>): void {
    for (const [name, value] of Object.entries(values)) this.cx.set(`CPACK_${name}`, value);
  }

  setDefaults(values: Readonly<Record<string, Bytes | undefined>>): void {
    this.set(
      Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== undefined && !this.has(name))),
    );
  }

  /** Spells them as code, for a template. Unless the project asks for them verbatim, it has escaped the values itself. */
  encode(): void {
    const { cx } = this;
    const quote = cx.isTrue('CPACK_VERBATIM_VARIABLES') ? quoteArgument : (value: Bytes): Bytes => `"${value}"`;
    const names = unique([...cx.scope.names(), ...cx.cache.entries().map(([name]) => name)]);
    const lines = names
      .filter((name) => name.startsWith('CPACK_'))
      .map((name) => `set(${name} ${quote(cx.text(name))})\n`);
    cx.set('_CPACK_OTHER_VARIABLES_', lines.sort().join(''));
  }

  /** The project may have a template of its own. */
  write(path: Bytes, templateName: Bytes): void {
    const { cx } = this;
    const own = `${cx.project.sourceDir}/${templateName}`;
    const usual = `${cx.project.installation.root}/Templates/CPackConfig.cmake.in`;
    this.encode();
    cx.invoke('configure_file', cx.files.isFile(own) ? own : usual, path, '@ONLY');
  }
}

function nameAndVersion(cx: Context, settings: CPackVariables): void {
  const parts = ['MAJOR', 'MINOR', 'PATCH'];
  const hasVersion = cx.text('CMAKE_PROJECT_VERSION_MAJOR') !== '';
  parts.forEach((part, index) => {
    const number = hasVersion ? cx.text(`CMAKE_PROJECT_VERSION_${part}`) : ['0', '1', '1'][index];
    settings.setDefaults({ [`PACKAGE_VERSION_${part}`]: number || undefined });
  });
  const numbers = parts.map((part) => settings.get(`PACKAGE_VERSION_${part}`));
  const system = cx.text('CMAKE_SYSTEM_NAME');
  settings.setDefaults({
    PACKAGE_NAME: cx.text('CMAKE_PROJECT_NAME'),
    PACKAGE_VERSION: numbers.filter(Boolean).join('.'),
    SYSTEM_NAME: system === 'Windows' ? `win${cx.text('CMAKE_SIZEOF_VOID_P') === '8' ? 64 : 32}` : system,
  });
}

function describePackage(cx: Context, settings: CPackVariables): void {
  const [name, version, system] = ['PACKAGE_NAME', 'PACKAGE_VERSION', 'SYSTEM_NAME'].map((key) => settings.get(key));
  const { sourceDir, binaryDir } = cx.project;
  const summary = `${cx.text('CMAKE_PROJECT_NAME')} built using CMake`;
  settings.setDefaults({
    PACKAGE_VENDOR: 'Humanity',
    DEFAULT_PACKAGE_DESCRIPTION_SUMMARY: summary,
    PACKAGE_DESCRIPTION_SUMMARY: cx.text('CMAKE_PROJECT_DESCRIPTION') || summary,
    PACKAGE_HOMEPAGE_URL: cx.text('CMAKE_PROJECT_HOMEPAGE_URL') || undefined,
    PACKAGE_FILE_NAME: `${name}-${version}-${system}`,
    PACKAGE_INSTALL_DIRECTORY: `${name} ${version}`,
    PACKAGE_DEFAULT_LOCATION: '/',
    PACKAGE_RELOCATABLE: 'true',
    MODULE_PATH: cx.text('CMAKE_MODULE_PATH'),
    INSTALL_CMAKE_PROJECTS: `${binaryDir};${cx.text('CMAKE_PROJECT_NAME')};ALL;/`,
    CMAKE_GENERATOR: cx.project.generator,
    BUILD_SOURCE_DIRS: `${sourceDir};${binaryDir}`,
    TOPLEVEL_TAG: system,
    THREADS: '1',
    SET_DESTDIR: 'OFF',
    INSTALL_PREFIX: cx.text('CMAKE_INSTALL_PREFIX'),
    INSTALL_DEFAULT_DIRECTORY_PERMISSIONS: cx.text('CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS') || undefined,
    OUTPUT_CONFIG_FILE: `${binaryDir}/CPackConfig.cmake`,
    SOURCE_OUTPUT_CONFIG_FILE: `${binaryDir}/CPackSourceConfig.cmake`,
    ARCHIVE_UID: cx.policy('CMP0206') ? undefined : '-1',
    ARCHIVE_GID: cx.policy('CMP0206') ? undefined : '-1',
    OBJCOPY_EXECUTABLE: cx.get('CMAKE_OBJCOPY'),
    OBJDUMP_EXECUTABLE: cx.get('CMAKE_OBJDUMP'),
    READELF_EXECUTABLE: cx.get('CMAKE_READELF'),
    NSIS_INSTALL_ROOT: '$PROGRAMFILES',
    NSIS_UNINSTALL_NAME: 'Uninstall',
    WIX_SIZEOF_VOID_P: cx.text('CMAKE_SIZEOF_VOID_P'),
  });
  const title = settings.get('PACKAGE_INSTALL_DIRECTORY');
  settings.setDefaults({ PACKAGE_INSTALL_REGISTRY_KEY: title, NSIS_DISPLAY_NAME: title, NSIS_PACKAGE_NAME: title });
}

function provideResources(cx: Context, settings: CPackVariables): void {
  for (const [name, text] of Object.entries(RESOURCES)) {
    if (!settings.has(name)) {
      const path = `${cx.project.installation.root}/Templates/CPack.Generic${text}.txt`;
      settings.set({ [name]: path });
      if (name === 'PACKAGE_DESCRIPTION_FILE') settings.set({ DEFAULT_PACKAGE_DESCRIPTION_FILE: path });
    } else if (!cx.files.exists(cx.sourcePath(settings.get(name)))) {
      cx.error(`CPACK_${name} names "${settings.get(name)}", which does not exist.`);
    }
  }
}

function chooseGenerators(cx: Context, variable: string, kind: keyof typeof GENERATORS): void {
  if (cx.isTrue(variable)) return;
  const { all, options, initial } = GENERATORS[kind];
  for (const generator of options.split(' ')) {
    const option = `CPACK_${kind}_${generator}`;
    cx.invoke(
      'option',
      option,
      `Make a ${generator} ${lower(kind)} package`,
      initial.split(' ').includes(generator) ? 'ON' : 'OFF',
    );
    cx.markAdvanced(option);
  }
  const chosen = all.split(' ').filter((generator) => cx.isTrue(`CPACK_${kind}_${upper(generator)}`));
  cx.set(variable, chosen.join(';'));
}

function chooseComponents(cx: Context, settings: CPackVariables): void {
  if (cx.isTrue('CPACK_MONOLITHIC_INSTALL')) settings.set({ COMPONENTS_ALL: undefined });
  else if (settings.has('COMPONENTS_ALL')) settings.set({ COMPONENTS_ALL_SET_BY_USER: 'TRUE' });
  else {
    const components = installComponents(cx.project);
    if (components.length > 1) settings.set({ COMPONENTS_ALL: components.join(';') });
  }
  settings.set({ COMPONENT_UNSPECIFIED_HIDDEN: 'TRUE', COMPONENT_UNSPECIFIED_REQUIRED: 'TRUE' });
}

/** A source package is described by the same variables, which take the values of their SOURCE_ counterparts. */
function switchToSources(cx: Context, settings: CPackVariables): void {
  const escaped = cx.isTrue('CPACK_VERBATIM_VARIABLES') ? IGNORED_SOURCES : quoteArgument(IGNORED_SOURCES).slice(1, -1);
  settings.setDefaults({
    SOURCE_INSTALLED_DIRECTORIES: `${cx.project.sourceDir};/`,
    SOURCE_TOPLEVEL_TAG: `${settings.get('SYSTEM_NAME')}-Source`,
    SOURCE_PACKAGE_FILE_NAME: `${settings.get('PACKAGE_NAME')}-${settings.get('PACKAGE_VERSION')}-Source`,
    SOURCE_IGNORE_FILES: escaped,
  });
  const shared = [
    'GENERATOR',
    'INSTALL_CMAKE_PROJECTS',
    'INSTALLED_DIRECTORIES',
    'TOPLEVEL_TAG',
    'PACKAGE_FILE_NAME',
    'IGNORE_FILES',
    'STRIP_FILES',
  ];
  for (const name of shared) settings.set({ [name]: settings.get(`SOURCE_${name}`) });
  settings.set({ RPM_PACKAGE_SOURCES: 'ON' });
}

export function cpack(cx: Context): void {
  if (cx.isTrue('CPack_CMake_INCLUDED')) cx.warn('CPack is included a second time, which replaces its settings.');
  cx.set('CPack_CMake_INCLUDED', '1');
  cpackComponent(cx);
  cx.runtime.define<Context>('cpack_encode_variables', (_, caller) => new CPackVariables(caller).encode());
  const settings = new CPackVariables(cx);
  nameAndVersion(cx, settings);
  describePackage(cx, settings);
  provideResources(cx, settings);
  chooseGenerators(cx, 'CPACK_GENERATOR', 'BINARY');
  chooseGenerators(cx, 'CPACK_SOURCE_GENERATOR', 'SOURCE');
  chooseComponents(cx, settings);
  settings.write(settings.get('OUTPUT_CONFIG_FILE'), 'CPackConfig.cmake.in');
  switchToSources(cx, settings);
  settings.write(settings.get('SOURCE_OUTPUT_CONFIG_FILE'), 'CPackSourceConfig.cmake.in');
}
