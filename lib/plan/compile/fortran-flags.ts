// The flags that say where Fortran modules go, and how a source is to be read.

import { FORTRAN } from '../../../toolchains/languages/fortran';
import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { quoteForShell } from '../../base/shell';
import { splitList } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import type { Properties } from '../../model/properties';
import { ShellPrinter } from '../command';
import { anonymous, joinFlags, type Settings } from '../settings';
import type { CompileFlags } from './flags';

export function compilerFolder({ directory, traits }: Settings): Bytes {
  return traits.runsFrom === 'top' ? directory.project.binaryDir : directory.binaryDir;
}

/** Where the target's module files are written. */
export function moduleFolder(settings: Settings): Bytes {
  const { directory } = settings;
  if (!directory.get('CMAKE_Fortran_MODDIR_FLAG')) return compilerFolder(settings);
  return absolute(settings.evaluated('Fortran_MODULE_DIRECTORY') || '.', directory.binaryDir);
}

export function moduleFolderFlags(settings: Settings, language: Bytes): Bytes {
  if (language !== FORTRAN.name) return '';
  const { directory, properties } = settings;
  const [folder, cwd] = [moduleFolder(settings), compilerFolder(settings)];
  const isGiven = properties.get('Fortran_MODULE_DIRECTORY') || folder !== cwd;
  const name = isGiven
    ? new ShellPrinter(directory.project.binaryDir).shorten(folder, cwd)
    : directory.get('CMAKE_Fortran_MODDIR_DEFAULT');
  const flag = directory.get('CMAKE_Fortran_MODDIR_FLAG');
  return joinFlags([directory.get('CMAKE_Fortran_MODOUT_FLAG'), name && flag && flag + quoteForShell(name)]);
}

/** Adds what Fortran_FORMAT and Fortran_PREPROCESS ask for. Those of `owners` go before the target's. */
export function withSourceForm(
  base: CompileFlags,
  settings: Settings,
  language: Bytes,
  owners: readonly Properties[],
): CompileFlags {
  if (language !== FORTRAN.name) return base;
  const valuesOf = (name: Bytes): Bytes[] =>
    [...owners, settings.properties].flatMap((owner) => splitList(owner.get(name)));
  const format = valuesOf('Fortran_FORMAT').find((value) => value === 'FIXED' || value === 'FREE');
  const [preprocess] = valuesOf('Fortran_PREPROCESS');
  const isOff = preprocess !== undefined && !isOn(preprocess);
  const option = settings.options(`CMAKE_Fortran_COMPILE_OPTIONS_PREPROCESS_${isOff ? 'OFF' : 'ON'}`);
  const isImplied = !isOff && settings.traits.preprocessesFortran;
  const flags = joinFlags([
    format && settings.options(`CMAKE_Fortran_FORMAT_${format}_FLAG`),
    preprocess !== undefined && !isImplied && option,
  ]);
  return { ...base, flags: [...base.flags, ...anonymous(flags)], implied: isImplied ? option : undefined };
}
