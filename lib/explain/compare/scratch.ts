// Leads the settings that point into a build folder to a scratch folder, so that CMake writes nothing into the real one.

import { type Bytes, lower } from '../../base/bytes';
import { absolute, basename, dirname, isAbsolute, isWithin } from '../../base/paths';
import { copyDirectory, copyFile } from '../../host/file-changes';
import type { Files } from '../../host/files';
import type { BuiltFolder } from '../built/folder';

/** What these name is only read, and may need the files around it, as a package manager's toolchain file does. */
const INPUT =
  /^(?:CMAKE_(?:TOOLCHAIN_FILE|MAKE_PROGRAM|SYSROOT\w*|(?:PREFIX|MODULE|INCLUDE|LIBRARY|PROGRAM|FIND_ROOT)_PATH|PROJECT_\w*INCLUDE\w*|\w+_COMPILER)|FETCHCONTENT_SOURCE_DIR_.*|PATH|LD_LIBRARY_PATH|PKG_CONFIG_\w+|(?:OLD)?PWD|_)$/;

/** What these name is only written, and may be large. */
const OUTPUT = /^(?:CMAKE_(?:\w+_OUTPUT_DIRECTORY\w*|INSTALL_PREFIX|STAGING_PREFIX)|FETCHCONTENT_BASE_DIR)$/;

/** With links followed, as far as it exists. */
function realPath(files: Files, path: Bytes): Bytes {
  return files.realPath(path) ?? absolute(basename(path), realPath(files, dirname(path)));
}

/**
 * The result takes a cache entry or an environment variable, and gives its value for the scratch folder. It adds to
 * `aliases` each way in which those spell the build folder, as through a link.
 */
export function leadingTo(
  scratch: Bytes,
  { binaryDir, cache, host: { files } }: BuiltFolder,
  aliases: Set<Bytes>,
): (name: Bytes, value: Bytes) => Bytes {
  const [build, source] = [binaryDir, cache.get('CMAKE_HOME_DIRECTORY') ?? '/'].map((path) => realPath(files, path));
  const isPackage = (name: Bytes, path: Bytes): boolean =>
    name.endsWith('_DIR') &&
    [`${name.slice(0, -4)}Config`, `${lower(name.slice(0, -4))}-config`].some((file) =>
      files.isFile(`${path}/${file}.cmake`),
    );

  const move = (name: Bytes, path: Bytes): Bytes | undefined => {
    const real = isAbsolute(path) ? realPath(files, path) : '';
    const isSource = isWithin(source, build) && isWithin(real, source);
    if (!real || !isWithin(real, build) || isSource) return undefined;
    if (isPackage(name, real)) return path;
    const inner = real.slice(build.length);
    const moved = scratch + inner;
    if (path.endsWith(inner)) aliases.add(absolute(path.slice(0, path.length - inner.length), '/'));
    // The project may as well read what is there.
    if (real !== build && !OUTPUT.test(name) && !isWithin(scratch, real) && !files.exists(moved)) {
      if (files.isDirectory(real)) copyDirectory(files, real, moved, 'always');
      else if (files.isFile(real)) {
        files.makeDirectory(dirname(moved));
        copyFile(files, real, moved);
      }
    }
    return path.endsWith('/') ? `${moved}/` : moved;
  };
  // A path is an element of a list, or a part of one, as in `--out=/path` or `-I/path`.
  const inWords = (name: Bytes, text: Bytes): Bytes =>
    text.replace(/(?<=(?:^|[\s=:,"'])(?:-\w)?)\/[^\s:,"']+/g, (path) => move(name, path) ?? path);
  const inElement = (name: Bytes, text: Bytes): Bytes =>
    (/[\s:,]\//.test(text) ? undefined : move(name, text)) ?? inWords(name, text);
  return (name, value) => (INPUT.test(name) ? value : value.replace(/[^;]+/g, (text) => inElement(name, text)));
}
