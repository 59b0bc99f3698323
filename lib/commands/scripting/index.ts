// The commands that compute with strings, lists, numbers and paths.

import type { Commands } from '../../model/context';
import { cmakePath } from './cmake-path';
import { getFilenameComponent } from './filename-component';
import { hostSystemInformation, siteName } from './host-information';
import { list, remove } from './list';
import { math } from './math';
import { parseArguments } from './parse-arguments';
import { separateArguments } from './separate-arguments';
import { string } from './string';

export const scriptingCommands: Commands = {
  cmake_host_system_information: hostSystemInformation,
  cmake_parse_arguments: parseArguments,
  cmake_path: cmakePath,
  get_filename_component: getFilenameComponent,
  list,
  math,
  remove,
  separate_arguments: separateArguments,
  site_name: siteName,
  string,
};
