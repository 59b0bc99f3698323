// The cache, cmakeFiles, configureLog and toolchains objects.

import { type Bytes, compareBytes, trim } from '../../lib/base/bytes';
import { byKey } from '../../lib/base/collections';
import { isWithin, relativeIfWithin } from '../../lib/base/paths';
import { splitList, unique } from '../../lib/language/values/lists';
import { isOn } from '../../lib/language/values/truth';
import { configureLogPath, LOG_EVENT_KINDS } from '../../lib/model/file-api';
import { type WatchedGlob, watchedGlobs } from '../../lib/model/globs';
import type { Project } from '../../lib/model/project';
import { ifAny, ifTrue, type Json } from './reply';

export function cacheObject({ cache }: Project): Json {
  const entries = cache.entries().map(([name, { value, type, help, properties }]) => ({
    name,
    value,
    type,
    properties: [...properties, ['HELPSTRING', help] as const].sort(byKey).map(([name, value]) => ({ name, value })),
  }));
  return { entries };
}

function describeGlob({ args, result }: WatchedGlob): Json {
  const valueAfter = (keyword: Bytes): Bytes | undefined =>
    args.includes(keyword) ? args[args.indexOf(keyword) + 1] : undefined;
  const recurse = args[0] === 'GLOB_RECURSE';
  const listDirectories = valueAfter('LIST_DIRECTORIES');
  return {
    expression: args.at(-1),
    recurse: ifTrue(recurse),
    listDirectories: ifTrue(listDirectories === undefined ? !recurse : isOn(listDirectories)),
    followSymlinks: ifTrue(args.includes('FOLLOW_SYMLINKS')),
    relative: valueAfter('RELATIVE'),
    paths: result,
  };
}

const byPattern = (a: WatchedGlob, b: WatchedGlob): number => compareBytes(a.args.at(-1) ?? '', b.args.at(-1) ?? '');

export function cmakeFilesObject(project: Project, listFiles: readonly Bytes[]): Json {
  const { binaryDir, installation, sourceDir } = project;
  const inputs = unique([...listFiles, ...project.configureInputs]).map((path) => {
    const isCMake = isWithin(path, `${installation.root}/Modules`);
    const inBuildTree = isWithin(path, binaryDir);
    return {
      path: isCMake ? path : relativeIfWithin(sourceDir, path),
      isCMake: ifTrue(isCMake),
      isExternal: ifTrue(!inBuildTree && !isWithin(path, sourceDir)),
      isGenerated: ifTrue(inBuildTree && binaryDir !== sourceDir),
    };
  });
  const globsDependent = ifAny(project.part(watchedGlobs).toSorted(byPattern).map(describeGlob));
  return { paths: { source: sourceDir, build: binaryDir }, inputs, globsDependent };
}

export function configureLogObject(project: Project): Json {
  return { path: configureLogPath(project), eventKindNames: LOG_EVENT_KINDS };
}

export function toolchainsObject({ languages, root }: Project): Json {
  const toolchains = languages
    .filter((language) => language !== 'NONE')
    .sort()
    .map((language) => {
      const prefix = `CMAKE_${language}_`;
      const text = (name: Bytes): Bytes | undefined => root.get(prefix + name);
      const list = (name: Bytes): Bytes[] | undefined => (text(name) === undefined ? undefined : splitList(text(name)));
      return {
        language,
        compiler: {
          path: text('COMPILER'),
          commandFragment: trim(text('COMPILER_ARG1') ?? '') || undefined,
          id: text('COMPILER_ID'),
          version: text('COMPILER_VERSION'),
          target: text('COMPILER_TARGET'),
          implicit: {
            includeDirectories: list('IMPLICIT_INCLUDE_DIRECTORIES'),
            linkDirectories: list('IMPLICIT_LINK_DIRECTORIES'),
            linkFrameworkDirectories: list('IMPLICIT_LINK_FRAMEWORK_DIRECTORIES'),
            linkLibraries: list('IMPLICIT_LINK_LIBRARIES'),
          },
        },
        sourceFileExtensions: list('SOURCE_FILE_EXTENSIONS'),
      };
    });
  return { toolchains };
}
