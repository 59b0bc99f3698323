// The commands that work on files and run programs.

import { overloaded } from '../../language/declarations';
import type { Commands } from '../../model/context';
import { BINARY_FILE_FORMS } from '../install/binary-files';
import { ARCHIVE_FORMS } from './archives';
import { CHANGING_FORMS } from './change';
import { COPYING_FORMS } from './copy';
import { deprecatedFileCommands } from './deprecated';
import { executeProcess } from './execute-process';
import { GLOB_FORMS } from './glob';
import { LOCK_FORM } from './lock';
import { PATH_FORMS } from './paths';
import { READING_FORMS } from './read';
import { STRINGS_FORM } from './strings';
import { configureFile, TEMPLATE_FORMS } from './templates';
import { TRANSFER_FORMS } from './transfer';

export const fileCommands: Commands = {
  file: overloaded('Works on files and folders now, not while building.', [
    ...READING_FORMS,
    STRINGS_FORM,
    ...GLOB_FORMS,
    ...CHANGING_FORMS,
    ...TEMPLATE_FORMS,
    ...COPYING_FORMS,
    ...PATH_FORMS,
    ...TRANSFER_FORMS,
    ...ARCHIVE_FORMS,
    LOCK_FORM,
    ...BINARY_FILE_FORMS,
  ]),
  configure_file: configureFile,
  execute_process: executeProcess,
  ...deprecatedFileCommands,
};
