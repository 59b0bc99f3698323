// FindDCMTK: the package's own file if there is one, else a library and a folder of headers for each part.

import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

/** In link order. */
const LIBRARIES =
  'dcmpstat dcmsr dcmsign dcmtls dcmqrdb dcmnet dcmjpeg dcmimage dcmimgle dcmdata oflog ofstd ijg12 ijg16 ijg8';
const REQUIRED_HEADERS = { config: 'osconfig.h', ofstd: 'ofstdinc.h', dcmdata: 'dctypes.h', dcmimgle: 'dcmimage.h' };

export function findDcmtk(finder: Finder): void {
  const { cx } = finder;
  if (finder.loadsOwnFile()) {
    finder.conclude('DCMTK_CONFIG');
    return;
  }
  cx.setCache('DCMTK_DIR', finder.value('DCMTK_DIR') ?? '/usr', 'PATH', 'Where DCMTK is installed.', true);
  const paths = cx.list('DCMTK_DIR');
  const libraries = listNames(LIBRARIES).map((name) =>
    finder.libraryPair(`DCMTK_${name}`, name, `${name}d`, { paths, suffixes: ['lib'] }),
  );
  const folders = Object.entries(REQUIRED_HEADERS).flatMap(([part, header]) => {
    const suffixes = [`dcmtk/${part}`, `include/dcmtk/${part}`];
    const folder = finder.path(`DCMTK_${part}_INCLUDE_DIR`, header, { paths, suffixes });
    return folder ? [folder, dirname(dirname(folder))] : [];
  });
  const headers = Object.keys(REQUIRED_HEADERS).map((part) => `DCMTK_${part}_INCLUDE_DIR`);
  if (!finder.conclude([...headers, ...listNames(LIBRARIES).map((name) => `DCMTK_${name}_LIBRARY`)])) return;
  finder.set({ DCMTK_LIBRARIES: libraries, DCMTK_INCLUDE_DIRS: unique(folders), DCMTK_INCLUDE_DIR: unique(folders) });
}
