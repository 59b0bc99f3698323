// ExternalData: DATA{} names a file that the source tree holds only as a hash, and that the build fetches.

import { type Bytes, trim, upper } from '../../base/bytes';
import { basename, dirname, isAbsolute, isWithin, relative } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseStrictly } from '../../language/keywords';
import { compileRegex, quoteRegex } from '../../language/regex';
import { bracketArgument } from '../../language/syntax/quote';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';

const LINK_ENDING = /\.(md5|sha1|sha(?:3-)?(?:224|256|384|512))$/;
const ENDINGS = 'md5 sha1 sha224 sha256 sha384 sha512 sha3-224 sha3-256 sha3-384 sha3-512'.split(' ');

/** What the fetching script reads. */
const SETTINGS =
  /^(?:ExternalData_(?:CUSTOM_SCRIPT_|URL_|OBJECT_STORES|HTTPHEADERS|TIMEOUT_|NO_SYMLINKS|LINK_MODE)|CMAKE_TLS_)/;

/** For each target, the path in the source tree that each of its files stands for. */
const requests: Part<Map<Bytes, Map<Bytes, Bytes>>> = () => new Map();

/** For each file, the stamp of the command that provides it. Targets that need the same file share that. */
const providers: Part<Map<Bytes, Bytes>> = () => new Map();

const binaryRootOf = (cx: Context): Bytes => cx.text('ExternalData_BINARY_ROOT') || cx.project.binaryDir;

const linksOf = (cx: Context, path: Bytes): Bytes[] =>
  ENDINGS.map((ending) => `${path}.${ending}`).filter((link) => cx.files.isFile(link));

/** The names of the data in a folder, whether they are there or linked. */
function namesIn(cx: Context, folder: Bytes, recurses: boolean): Bytes[] {
  return cx.files.list(folder).flatMap((name) => {
    if (!cx.files.isDirectory(`${folder}/${name}`))
      return name.startsWith('.ExternalData_') ? [] : name.replace(LINK_ENDING, '');
    return recurses ? namesIn(cx, `${folder}/${name}`, true).map((inner) => `${name}/${inner}`) : [];
  });
}

/** A pattern for the numbered files of which `name` is one. */
function seriesPattern(cx: Context, name: Bytes): Bytes {
  const match = compileRegex(cx.text('ExternalData_SERIES_PARSE') || '([0-9]*)(\\.[^./]*)$').exec(name);
  if (!match) throw new UserError(`"${name}" does not look like a member of a series.`);
  const group = (part: Bytes, usual: number): Bytes =>
    match[Number(cx.text(`ExternalData_SERIES_PARSE_${part}`) || usual)] ?? '';
  const prefix = name.slice(0, match.index) + group('PREFIX', -1);
  const number = cx.text('ExternalData_SERIES_MATCH') || '[_.-]?[0-9]*';
  return `${quoteRegex(prefix)}${number}${quoteRegex(group('SUFFIX', 2))}`;
}

function companionsOf(cx: Context, folder: Bytes, name: Bytes, options: readonly Bytes[]): Bytes[] {
  const patterns = options
    .filter((option) => option !== 'RECURSE:')
    .map((option) => {
      if (option === ':') return seriesPattern(cx, name);
      return option.startsWith('REGEX:') ? option.slice('REGEX:'.length) : quoteRegex(option);
    });
  if (patterns.length === 0) return [];
  const wanted = compileRegex(`^(.*/)?(${patterns.join('|')})$`);
  return namesIn(cx, folder, options.includes('RECURSE:')).flatMap((each) =>
    wanted.test(each) ? `${folder}/${each}` : [],
  );
}

function checkOptions(reference: Bytes, options: readonly Bytes[], isFolder: boolean): void {
  const refuse = (problem: string): never => {
    throw new UserError(`In DATA{${reference}}, ${problem}.`);
  };
  const unknown = options.find((option) => !/^(?:REGEX:[^:/]+|RECURSE:|:|[^\][:/*?]+)$/.test(option));
  if (unknown !== undefined) refuse(`"${unknown}" is not an option`);
  if (!isFolder && options.includes('RECURSE:')) refuse('RECURSE: needs a folder');
  if (options.includes(':') && (isFolder || options.some((option) => option !== ':')))
    refuse('the series option ":" needs a file, and no other option');
}

/** Notes what one reference needs, and returns the path that takes its place. */
function resolveReference(cx: Context, target: Bytes, reference: Bytes): Bytes {
  const [name, ...options] = reference.split(',');
  const path = cx.sourcePath(name);
  const sourceRoot = cx.text('ExternalData_SOURCE_ROOT') || cx.project.sourceDir;
  if (!isWithin(path, sourceRoot))
    throw new UserError(`DATA{${reference}} lies outside the source tree ${sourceRoot}.`);
  const isFolder = name.endsWith('/');
  checkOptions(reference, options, isFolder);
  if (isFolder && options.length === 0)
    throw new UserError(`Say which files of DATA{${name}} are needed, such as with REGEX:.*`);
  if (!isFolder && cx.files.isDirectory(path))
    throw new UserError(`End DATA{${name}} with a slash, as it is a folder.`);
  if (!cx.files.exists(path) && linksOf(cx, path).length === 0) {
    cx.advise('author', `DATA{${reference}} names neither a file nor a content link.`);
    return path;
  }
  const members = isFolder
    ? companionsOf(cx, path, '', options)
    : [path, ...companionsOf(cx, dirname(path), basename(path), options)];
  if (members.every((member) => linksOf(cx, member).length === 0)) return path;
  const mirrored = (source: Bytes): Bytes => `${binaryRootOf(cx)}/${relative(sourceRoot, source)}`;
  const all = cx.project.part(requests);
  const files = all.get(target) ?? new Map<Bytes, Bytes>();
  all.set(target, files);
  for (const member of members) files.set(mirrored(member), member);
  return mirrored(path);
}

function expand(cx: Context, target: Bytes, args: readonly Bytes[]): Bytes[] {
  if (cx.isTrue('ExternalData_LINK_CONTENT'))
    cx.warn('tsmake does not support ExternalData_LINK_CONTENT: files stay as they are.');
  return args.map((arg) =>
    arg
      .replaceAll('\\;', ';')
      .replace(/DATA\{([^;{}\r\n]*)\}/g, (_, reference: Bytes) => resolveReference(cx, target, reference)),
  );
}

function expandArguments(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'ExternalData_Expand_Arguments(<target> <variable> <argument>...)');
  cx.set(args[1], expand(cx, args[0], args.slice(2)).join(';'));
}

/** Such as SHA256/<hash>, from a content link. */
function objectName(cx: Context, link: Bytes): Bytes {
  cx.project.configureInputs.add(link);
  return `${upper(LINK_ENDING.exec(link)?.[1] ?? '').replace('-', '_')}/${trim(cx.files.read(link))}`;
}

function checkTemplate(cx: Context, template: Bytes): void {
  const script = /^ExternalDataCustomScript:\/\/([^/]*)\//.exec(template)?.[1];
  const map = /%\(algo:([^)]*)\)/.exec(template)?.[1];
  const bad = [script, map].find((key) => key !== undefined && !/^[A-Za-z_]\w*$/.test(key));
  if (bad !== undefined)
    throw new UserError(`The key "${bad}" in the URL template "${template}" is not an identifier.`);
  if (script !== undefined && !isAbsolute(cx.text(`ExternalData_CUSTOM_SCRIPT_${script}`)))
    throw new UserError(`The URL template "${template}" needs a full path in ExternalData_CUSTOM_SCRIPT_${script}.`);
}

function addTarget(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, 3, 'ExternalData_Add_Target(<target> [SHOW_PROGRESS <ON|OFF>])');
  const [target] = args;
  const { SHOW_PROGRESS = cx.project.traits.streamsOutput ? 'ON' : 'OFF' } = parseStrictly(
    { SHOW_PROGRESS: 'value' },
    args,
    1,
  );
  if (!cx.isTrue('ExternalData_URL_TEMPLATES') && !cx.isTrue('ExternalData_OBJECT_STORES')) {
    throw new UserError('Set ExternalData_URL_TEMPLATES or ExternalData_OBJECT_STORES, to say where the data is.');
  }
  for (const template of cx.list('ExternalData_URL_TEMPLATES')) checkTemplate(cx, template);
  cx.invoke('get_directory_property', '__tsmake_names', 'VARIABLES');
  const settings: [Bytes, Bytes][] = [
    ['ExternalData_OBJECT_STORES', `${cx.project.binaryDir}/ExternalData/Objects`],
    ['ExternalData_TIMEOUT_ABSOLUTE', '300'],
    ['ExternalData_TIMEOUT_INACTIVITY', '60'],
    ['SHOW_PROGRESS', SHOW_PROGRESS],
    ...cx
      .list('__tsmake_names')
      .flatMap((name): [Bytes, Bytes][] => (SETTINGS.test(name) && cx.text(name) ? [[name, cx.text(name)]] : [])),
  ];
  cx.set('__tsmake_names', undefined);
  const settingsFile = `${cx.binaryDir}/CMakeFiles/${target}-settings.cmake`;
  cx.files.replaceIfDifferent(
    settingsFile,
    settings.map(([name, value]) => `set(${name} ${bracketArgument(value)})\n`).join(''),
  );
  const script = `${cx.project.installation.root}/Modules/ExternalDataFetch.cmake`;
  const stateRoot = cx.text('ExternalData_STATE_ROOT');
  const stamps = [...(cx.project.part(requests).get(target) ?? [])].map(([file, source]) => {
    const known = cx.project.part(providers).get(file);
    if (known) return known;
    const links = linksOf(cx, source);
    const objects = links.map((link) => objectName(cx, link)).join(',');
    // The file itself may be a link to an old object, so its time says nothing.
    const stamp = stateRoot
      ? `${stateRoot}/${relative(binaryRootOf(cx), file)}-hash-stamp`
      : `${cx.binaryDir}/CMakeFiles/${target}.stamps/${relative('/', file)}`;
    cx.project.part(providers).set(file, stamp);
    const given = Object.entries({
      SETTINGS: settingsFile,
      FILE: file,
      SOURCE: source,
      OBJECTS: objects,
      STAMP: stamp,
    });
    cx.invoke(
      'add_custom_command',
      ...['OUTPUT', stamp, 'BYPRODUCTS', file, 'DEPENDS', ...(links.length > 0 ? links : [source])],
      ...['COMMAND', cx.text('CMAKE_COMMAND'), ...given.map(([name, value]) => `-D${name}=${value}`), '-P', script],
      ...['COMMENT', `Providing ${basename(file)}`, 'VERBATIM'],
    );
    return stamp;
  });
  cx.invoke('add_custom_target', target, 'ALL', 'DEPENDS', ...stamps);
}

export function externalData(cx: Context): void {
  cx.runtime.define('externaldata_expand_arguments', expandArguments);
  cx.runtime.define('externaldata_add_target', addTarget);
  cx.runtime.define<Context>('externaldata_add_test', ([target, ...args], caller) =>
    caller.invoke('add_test', ...expand(caller, target, args)),
  );
}
