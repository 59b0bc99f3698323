// FindDoxygen, with doxygen_add_docs().

import { type Bytes, upper } from '../../../base/bytes';
import { absolute, dirname } from '../../../base/paths';
import { FatalError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import { splitList, unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { checkVersion } from '../standard-args';

const OPTIONS = {
  ALL: 'flag',
  USE_STAMP_FILE: 'flag',
  WORKING_DIRECTORY: 'value',
  COMMENT: 'value',
  CONFIG_FILE: 'value',
} as const;
const NEVER_INPUT =
  '*/.git/*;*/.svn/*;*/.hg/*;*/CMakeFiles/*;*/_CPack_Packages/*;DartConfiguration.tcl;CMakeLists.txt;CMakeCache.txt';

/** Every tag that this Doxygen knows, with its default as Doxygen spells it. */
function defaultTags(finder: Finder): Map<Bytes, Bytes> {
  const template = finder.ask([finder.cx.text('DOXYGEN_EXECUTABLE'), '-s', '-g', '-']) ?? '';
  const lines = template.replace(/\\\n */g, '').matchAll(/^([A-Z][A-Z0-9_]*) *= *(.*)$/gm);
  return new Map([...lines].map(([, tag, value]) => [tag, value]));
}

function doxyfile(finder: Finder, inputs: readonly Bytes[], outputFolder: Bytes): Bytes {
  const { cx } = finder;
  const fallbacks: Record<Bytes, Bytes | undefined> = {
    PROJECT_NAME: cx.get('PROJECT_NAME'),
    PROJECT_NUMBER: cx.get('PROJECT_VERSION'),
    PROJECT_BRIEF: cx.get('PROJECT_DESCRIPTION'),
    RECURSIVE: 'YES',
    DOT_MULTI_TARGETS: 'YES',
    GENERATE_LATEX: 'NO',
  };
  const fixed: Record<Bytes, Bytes | undefined> = {
    INPUT: inputs.join(';'),
    OUTPUT_DIRECTORY: outputFolder,
    HAVE_DOT: cx.hasTarget('Doxygen::dot') ? 'YES' : 'NO',
    EXCLUDE_PATTERNS: `${cx.text('DOXYGEN_EXCLUDE_PATTERNS')};${NEVER_INPUT}`,
  };
  const verbatim = cx.list('DOXYGEN_VERBATIM_VARS');
  const lines = [...defaultTags(finder)].map(([tag, standard]) => {
    const value = fixed[tag] ?? cx.get(`DOXYGEN_${tag}`) ?? fallbacks[tag];
    const isPlain = (item: Bytes): boolean =>
      verbatim.includes(`DOXYGEN_${tag}`) || !item.includes(' ') || /^".*"$/.test(item);
    const items = splitList(value).map((item) => (isPlain(item) ? item : `"${item}"`));
    return `${tag.padEnd(22)} = ${value === undefined ? standard : items.join(' ')}\n`;
  });
  return `# Written by doxygen_add_docs(). Set DOXYGEN_<tag> variables to change it.\n${lines.join('')}`;
}

function addDocs(args: readonly Bytes[], finder: Finder): void {
  const { cx } = finder;
  expectArguments(args, 1, MANY, 'doxygen_add_docs(<target> [<input>...] [<option>...])');
  if (!cx.hasTarget('Doxygen::doxygen'))
    throw new FatalError('Doxygen was not found, so no documentation can be made.');
  if (cx.get('DOXYGEN_INPUT') !== undefined) cx.warn('DOXYGEN_INPUT is ignored: give the inputs as arguments.');
  const [name] = args;
  const parsed = parseKeywords(OPTIONS, args, 1);
  const { WORKING_DIRECTORY = cx.sourceDir, COMMENT = `Generating API documentation for ${name}` } = parsed;
  const outputFolder = cx.binaryPath(cx.text('DOXYGEN_OUTPUT_DIRECTORY'));
  const configuration = parsed.CONFIG_FILE ?? cx.binaryPath(`Doxyfile.${name}`);
  if (!parsed.CONFIG_FILE) cx.files.replaceIfDifferent(configuration, doxyfile(finder, parsed.rest, outputFolder));
  else if (!cx.files.exists(configuration)) throw new FatalError(`The CONFIG_FILE "${configuration}" is not there.`);

  const inputs = parsed.rest.map((input) => absolute(input, WORKING_DIRECTORY));
  const sources = inputs.filter((input) => cx.files.lstat(input)?.isFile() || cx.project.generatedFiles.has(input));
  const unfit = inputs.find((input) => !sources.includes(input));
  if (unfit && parsed.USE_STAMP_FILE)
    throw new FatalError(`USE_STAMP_FILE needs inputs that are files, unlike "${unfit}".`);
  const cmake = cx.text('CMAKE_COMMAND');
  const rule = [
    ...['COMMAND', cmake, '-E', 'make_directory', outputFolder],
    ...['COMMAND', cx.text('DOXYGEN_EXECUTABLE'), configuration],
    ...['WORKING_DIRECTORY', WORKING_DIRECTORY, 'DEPENDS', configuration, ...sources, 'COMMENT', COMMENT, 'VERBATIM'],
  ];
  const stamp = cx.binaryPath(`${name}.stamp`);
  if (parsed.USE_STAMP_FILE)
    cx.invoke('add_custom_command', 'OUTPUT', stamp, ...rule, 'COMMAND', cmake, '-E', 'touch', stamp);
  const action = parsed.USE_STAMP_FILE ? ['DEPENDS', stamp] : rule;
  cx.invoke('add_custom_target', name, ...(parsed.ALL ? ['ALL'] : []), ...action, 'SOURCES', ...sources);
}

export function findDoxygen(finder: Finder): void {
  const { cx } = finder;
  const byDefault = finder.components.length === 0 && !cx.isTrue('DOXYGEN_SKIP_DOT') ? ['dot'] : [];
  const components = unique(['doxygen', ...byDefault, ...finder.components]);
  const versionOf = (program: Bytes): Bytes | undefined => finder.ask([program, '--version'])?.split(' ')[0];
  const suits = (candidate: Bytes): boolean => checkVersion(cx, 'Doxygen', versionOf(candidate)).suits;
  for (const tool of components) {
    const program =
      tool === 'doxygen'
        ? finder.program('DOXYGEN_EXECUTABLE', [tool], { accept: cx.text('Doxygen_FIND_VERSION') ? suits : undefined })
        : finder.program(`DOXYGEN_${upper(tool)}_EXECUTABLE`, [tool]);
    finder.set({ [`Doxygen_${tool}_FOUND`]: !!program });
    finder.importProgram(`Doxygen::${tool}`, program);
  }
  const [doxygen, dot] = [finder.value('DOXYGEN_EXECUTABLE'), finder.value('DOXYGEN_DOT_EXECUTABLE')];
  const version = doxygen && versionOf(doxygen);
  finder.set({
    Doxygen_VERSION: version,
    DOXYGEN_VERSION: version,
    DOXYGEN: doxygen,
    DOT: dot,
    DOXYGEN_DOT_PATH: dot && dirname(dot),
  });
  const found = finder.with({ Doxygen_FIND_COMPONENTS: components }, () =>
    finder.conclude('DOXYGEN_EXECUTABLE', { handleComponents: true }),
  );
  finder.set({ DOXYGEN_FOUND: found ? 'YES' : 'NO' });
  if (finder.components.length === 0) finder.set({ DOXYGEN_DOT_FOUND: dot ? 'YES' : 'NO' });
  finder.define('doxygen_add_docs', addDocs);
}
