// Adds a step for each of a target's resource collections. The build runs rcc itself.

import { type Bytes, fromNative, lower, trim } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { INPUT_LINE } from '../../base/depfile';
import { absolute, basename, dirname, extension, relativeIfWithin, withoutExtension } from '../../base/paths';
import type { Files } from '../../host/files';
import type { Target } from '../../model/target';
import type { ResolvedSource, Resolver } from '../../resolve/resolver';
import { addCommand, addGeneratedSource, addUtility, dependOn, globalTarget, onlyIn } from './added';
import { folderChecksum, layoutOf } from './layout';
import { isSkipped } from './scanned-files';
import { type QtVersion, requireTool, type Tool } from './tools';

const ENTITIES: Readonly<Record<string, Bytes>> = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };
const COMMENT_OR_FILE = /<!--.*?(?:-->|$)|<file(?:[ \t\r\n](?:"[^"<]*"|'[^'<]*'|[^"'<>])*)?>([^<]*)<\/file/gs;

function withoutEntities(text: Bytes): Bytes {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (whole, code, name) =>
    code
      ? fromNative(String.fromCodePoint(Number(`0${code}`)))
      : Object.hasOwn(ENTITIES, name)
        ? ENTITIES[name]
        : whole,
  );
}

/** The files and folders that a collection names. Whether it is sound is for rcc to say. */
export function listedResources(files: Files, collection: Bytes): Bytes[] {
  const names = [...files.read(collection).matchAll(COMMENT_OR_FILE)].map(([, name]) => trim(name ?? ''));
  return names.filter(Boolean).map((name) => absolute(withoutEntities(name), dirname(collection)));
}

/** Names that a list cannot hold, or that would be taken for generator expressions. */
const NO_DEPENDENCY = /;|\$</;
/** Names that a build file may be unable to spell. */
const UNSPELLABLE = /[\\|\t\n\r]|\)$/;

/** `users` are the configurations that have it. */
function addCollection(
  users: readonly Resolver[],
  target: Target,
  qrc: ResolvedSource,
  isUnique: boolean,
  rcc: Tool,
): void {
  const { files } = users[0].host;
  const { directory, properties } = target;
  const { project } = directory;
  const stem = withoutExtension(basename(qrc.path));
  const checksum = folderChecksum(directory, qrc.path);
  const name = isUnique ? stem : `${stem}_${checksum}`;
  const output = `${layoutOf(target).build}/${checksum}/qrc_${stem}.cpp`;

  // The list is read now, since the build may have to generate what it names.
  const isMade = qrc.generated || project.promisedFiles.has(qrc.path);
  const resources = isMade ? [] : listedResources(files, qrc.path);
  if (!isMade) project.configureInputs.add(qrc.path);
  const isPlain = (path: Bytes): boolean => !UNSPELLABLE.test(path) || project.promisedFiles.has(path);
  const plain = resources.filter((path) => !files.isDirectory(path) && !NO_DEPENDENCY.test(path) && isPlain(path));
  // Of an option that is given twice, rcc takes the last.
  const options = [...properties.list('AUTORCC_OPTIONS'), '-name', name.replaceAll('-', '_')];
  const commandLines = [[rcc.program, ...options, ...qrc.properties.list('AUTORCC_OPTIONS'), '-o', output, qrc.path]];
  const depfile = isMade || plain.length < resources.length ? `${output}.d` : undefined;
  if (depfile) commandLines.push([rcc.program, '-list', qrc.path, '|', 'sed', `s/^/${INPUT_LINE}/`, '>', depfile]);
  addCommand(target, {
    outputs: [output],
    depends: [qrc.path, ...plain, ...rcc.depends],
    commandLines,
    depfile,
    comment: `Automatic RCC for ${relativeIfWithin(directory.sourceDir, qrc.path)}`,
  });
  addGeneratedSource(
    target,
    'rcc',
    output,
    users.map((each) => onlyIn(each, output)),
    'SKIP_UNITY_BUILD_INCLUSION',
  );

  const global = globalTarget(directory, 'AUTORCC');
  if (!global && !qrc.generated) return;
  const runner = addUtility(`${target.name}_arcc_${name.replace(/[^\w.+-]/g, '_')}`, directory, target, [output]);
  dependOn(target, runner);
  dependOn(global, runner);
}

/** Reads what the steps need, and returns the change to the model. */
export function prepareRcc(resolvers: readonly Resolver[], target: Target, version: QtVersion): () => void {
  const uses = resolvers.flatMap((resolver) =>
    resolver
      .sources(target)
      .filter(({ path, properties }) => lower(extension(path)) === 'qrc' && !isSkipped(properties, 'rcc'))
      .map((qrc) => ({ resolver, qrc })),
  );
  if (uses.length === 0) return () => {};
  const rcc = requireTool(resolvers[0], target, 'rcc', version);
  const byPath = groupBy(uses, ({ qrc }) => qrc.path);
  const byName = groupBy([...byPath.keys()], basename);
  return () => {
    for (const [path, group] of byPath) {
      const users = group.map(({ resolver }) => resolver);
      addCollection(users, target, group[0].qrc, byName.get(basename(path))?.length === 1, rcc);
    }
  };
}
