// FindIce: a library for each component, the Slice files, and Ice's programs.

import { upper } from '../../../base/bytes';
import { type Finder, listNames } from '../finder';

const COMPILERS = 'confluence cpp cs freezej freeze html java js matlab objc php py rb';
const SERVICES = `glacier2router icebox icebox++11 iceboxadmin iceboxd iceboxnet icebridge icegridadmin icegriddb icegridnode
  icegridnoded icegridregistry icegridregistryd icepatch2calc icepatch2client icepatch2server iceserviceinstall
  icestormadmin icestormdb icestormmigrate dumpdb transformdb`;
const DATABASE_TOOLS =
  'archive checkpoint deadlock dump hotbackup load log_verify printlog recover stat tuner upgrade verify';

export function findIce(finder: Finder): void {
  const hints = finder.folders(finder.value('Ice_HOME') ? 'Ice_HOME' : '$ICE_HOME');
  const within = (...suffixes: string[]) => ({ hints, suffixes, visible: true });
  const programs = [
    ...listNames(COMPILERS).map((language) => `slice2${language}`),
    ...listNames(SERVICES),
    ...listNames(DATABASE_TOOLS).map((tool) => `db_${tool}`),
  ];
  for (const name of programs) finder.program(`Ice_${upper(name)}_EXECUTABLE`, [name], within('bin'));
  const compiler = finder.value('Ice_SLICE2CPP_EXECUTABLE');
  const version = compiler && finder.askVersion([compiler, '--version'], 'both');
  const includeDir = finder.path('Ice_INCLUDE_DIR', 'Ice/Ice.h', within('include'));
  const freezeDir = finder.path('Freeze_INCLUDE_DIR', 'Freeze/Freeze.h', within('include'));
  const shared = ['ice', 'Ice', `Ice-${version}`].map((name) => `share/${name}/slice`);
  const sliceDir = finder.path('Ice_SLICE_DIR', 'Ice/Connection.ice', within('slice', ...shared));
  const found = finder.components.filter((component) => {
    const library = finder.libraryPair(`Ice_${upper(component)}`, [component], [`${component}d`], {
      hints,
      suffixes: ['lib64', 'lib'],
    });
    finder.setEach([`Ice_${component}_FOUND`, `Ice_${upper(component)}_FOUND`, `${upper(component)}_FOUND`], !!library);
    return library;
  });
  const libraries = found.map((component) => finder.value(`Ice_${upper(component)}_LIBRARY`));
  finder.set({ Ice_VERSION: version, Ice_LIBRARY: libraries });
  if (
    !finder.conclude('Ice_SLICE2CPP_EXECUTABLE Ice_INCLUDE_DIR Ice_SLICE_DIR Ice_LIBRARY', { handleComponents: true })
  )
    return;
  finder.set({ Ice_INCLUDE_DIRS: [includeDir, freezeDir], Ice_SLICE_DIRS: sliceDir, Ice_LIBRARIES: libraries });
  const properties = {
    INTERFACE_INCLUDE_DIRECTORIES: [includeDir, freezeDir],
    IMPORTED_LINK_INTERFACE_LANGUAGES: 'CXX',
  };
  for (const component of found) finder.importPair(`Ice::${component}`, `Ice_${upper(component)}`, properties);
}
