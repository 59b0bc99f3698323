// The commands that compute with strings, lists, numbers and paths.

import type { Commands } from '../context';
import { getFilenameComponent } from './filename-component';
import { list, remove } from './list';
import { math } from './math';
import { parseArguments } from './parse-arguments';
import { string } from './string';

export const scriptingCommands: Commands = {
  cmake_parse_arguments: parseArguments,
  get_filename_component: getFilenameComponent,
  list,
  math,
  remove,
  string,
};
