// The commands that work on files and run programs.

import { subcommands } from '../../language/keywords';
import type { Commands } from '../../model/context';
import { binaryFileSubcommands } from '../install/binary-files';
import { archiveSubcommands } from './archives';
import { changingSubcommands } from './change';
import { copy, install } from './copy';
import { deprecatedFileCommands } from './deprecated';
import { executeProcess } from './execute-process';
import { globFiles } from './glob';
import { lock } from './lock';
import { pathSubcommands } from './paths';
import { readingSubcommands } from './read';
import { strings } from './strings';
import { configureContent, configureFile, generate } from './templates';
import { transferSubcommands } from './transfer';

export const fileCommands: Commands = {
  file: subcommands({
    ...readingSubcommands,
    ...changingSubcommands,
    ...pathSubcommands,
    ...archiveSubcommands,
    ...transferSubcommands,
    ...binaryFileSubcommands,
    LOCK: lock,
    STRINGS: strings,
    GLOB: globFiles,
    GLOB_RECURSE: globFiles,
    CONFIGURE: configureContent,
    GENERATE: generate,
    COPY: copy,
    INSTALL: install,
  }),
  configure_file: configureFile,
  execute_process: executeProcess,
  ...deprecatedFileCommands,
};
