// The modules that read a compiler's verbose output. Projects' own copies of FindOpenMP and FindMPI use them.

import { includeSearchPath, linkCommands, linkedLibraries, optionValues } from '../../../toolchains/driver-output';
import type { Bytes } from '../../base/bytes';
import { normalize } from '../../base/paths';
import { command } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import { unique } from '../../language/values/lists';
import type { Context, NativeModules } from '../../model/context';

const LINK_OPTIONS = {
  LANGUAGE: 'value <language>: Whose compiler printed the text.',
  COMPUTE_IMPLICIT_OBJECTS: 'value <out>: Gets the object files.',
} as const;

const tidy = (folders: readonly Bytes[]): Bytes => unique(folders.map(normalize)).join(';');

const parseLinkInfo = command<Context>(
  '<text> <libraries out> <folders out> <frameworks out> <log out> <object regex>',
  'Gives what a compiler handed to the linker.',
  LINK_OPTIONS,
  (args, cx) => {
    const [text, libraries, folders, frameworks, log, objectPattern] = args;
    const { COMPUTE_IMPLICIT_OBJECTS } = parseKeywords(LINK_OPTIONS, args, 6);
    const words = linkCommands(text)[0] ?? [];
    const objects = words.filter((word) => /^\/.*\.o$/.test(word));
    const counted = objectPattern ? objects.filter((path) => compileRegex(objectPattern).test(path)) : [];
    cx.set(libraries, [...linkedLibraries(words), ...counted].join(';'));
    cx.set(folders, tidy(optionValues(words, '-L').filter((folder) => folder.startsWith('/'))));
    cx.set(frameworks, '');
    cx.set(log, `link line: [${words.join(' ')}]\n`);
    if (COMPUTE_IMPLICIT_OBJECTS) cx.set(COMPUTE_IMPLICIT_OBJECTS, tidy(objects));
  },
);

const parseIncludeInfo = command<Context>(
  '<text> <language> <folders out> <log out> <state out>',
  'Gives the folders that a compiler searched for headers.',
  ([text, , folders, log, state], cx) => {
    const found = includeSearchPath(text);
    cx.set(folders, tidy(found));
    cx.set(log, `include folders: [${found.join(';')}]\n`);
    cx.set(state, found.length > 0 ? 'done' : 'start');
  },
);

export const driverOutputModules: NativeModules = {
  CMakeParseImplicitIncludeInfo: (cx) => cx.runtime.define('cmake_parse_implicit_include_info', parseIncludeInfo),
  CMakeParseImplicitLinkInfo: (cx) => cx.runtime.define('cmake_parse_implicit_link_info', parseLinkInfo),
};
