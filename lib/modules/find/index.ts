// The Find modules, and the modules that help to write one.

import type { NativeModules } from '../../commands/context';
import { type Recipe, type Recipes, toModule } from './finder';
import { C_LIBRARY_RECIPES } from './libraries/c-library';
import { COMPRESSION_LIBRARIES } from './libraries/compression';
import { findCurses } from './libraries/curses';
import { DATA_LIBRARIES } from './libraries/data';
import { FRAMEWORK_RECIPES } from './libraries/frameworks';
import { GRAPHICS_RECIPES } from './libraries/graphics';
import { findBlas, findLapack } from './libraries/linear-algebra';
import { MEDIA_LIBRARIES } from './libraries/media';
import { findOpenSsl } from './libraries/openssl';
import { SYSTEM_LIBRARIES } from './libraries/system';
import { findX11 } from './libraries/x11';
import { selectLibraryConfigurations } from './library-configurations';
import { libraryRecipe } from './library-engine';
import { findPkgConfig } from './pkg-config';
import { programRecipe } from './program-engine';
import { PROGRAMS } from './programs';
import { findPackageHandleStandardArgs, findPackageMessage } from './standard-args';
import { findThreads } from './threads';

function fromRows<Row>(rows: Readonly<Record<string, Row>>, toRecipe: (row: Row) => Recipe): Recipes {
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, toRecipe(row)]));
}

const RECIPES: Recipes = {
  ...fromRows({ ...COMPRESSION_LIBRARIES, ...DATA_LIBRARIES, ...MEDIA_LIBRARIES, ...SYSTEM_LIBRARIES }, libraryRecipe),
  ...fromRows(PROGRAMS, programRecipe),
  ...C_LIBRARY_RECIPES,
  ...FRAMEWORK_RECIPES,
  ...GRAPHICS_RECIPES,
  BLAS: findBlas,
  Curses: findCurses,
  LAPACK: findLapack,
  OpenSSL: findOpenSsl,
  X11: findX11,
  PkgConfig: findPkgConfig,
  Threads: findThreads,
};

export const findModules: NativeModules = {
  FindPackageHandleStandardArgs: findPackageHandleStandardArgs,
  FindPackageMessage: findPackageMessage,
  SelectLibraryConfigurations: selectLibraryConfigurations,
  ...Object.fromEntries(Object.entries(RECIPES).map(([name, recipe]) => [`Find${name}`, toModule(name, recipe)])),
};
