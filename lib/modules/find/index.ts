// The Find modules, and the modules that help to write one.

import type { NativeModules } from '../../model/context';
import { type Finder, type Recipes, toModule } from './finder';
import { findJava, findJni } from './languages/java';
import { PYTHON_RECIPES } from './languages/python';
import { SCRIPTING_RECIPES } from './languages/scripting';
import { C_LIBRARY_RECIPES } from './libraries/c-library';
import { COMPRESSION_LIBRARIES } from './libraries/compression';
import { findCudaToolkit } from './libraries/cuda';
import { findLegacyCuda } from './libraries/cuda-legacy';
import { findCurses } from './libraries/curses';
import { DATA_LIBRARIES } from './libraries/data';
import { findDcmtk } from './libraries/dcmtk';
import { findFltk } from './libraries/fltk';
import { FRAMEWORK_RECIPES } from './libraries/frameworks';
import { GRAPHICS_RECIPES } from './libraries/graphics';
import { findGtk2 } from './libraries/gtk2';
import { findHdf5 } from './libraries/hdf5';
import { findBlas, findLapack } from './libraries/linear-algebra';
import { MEDIA_LIBRARIES } from './libraries/media';
import { findMpi } from './libraries/mpi';
import { findOpenMp } from './libraries/openmp';
import { findOpenSsl } from './libraries/openssl';
import { SCENE_GRAPH_RECIPES } from './libraries/scene-graph';
import { SYSTEM_LIBRARIES } from './libraries/system';
import { findThreads } from './libraries/threads';
import { TOOLKIT_RECIPES } from './libraries/toolkits';
import { findX11 } from './libraries/x11';
import { selectLibraryConfigurations } from './library-configurations';
import { findLibraryPackage } from './library-engine';
import { findProgramPackage } from './program-engine';
import { findPackageHandleStandardArgs, findPackageMessage } from './standard-args';
import { findCxxTest } from './tools/cxxtest';
import { findDoxygen } from './tools/doxygen';
import { findGettext } from './tools/gettext';
import { PARSER_GENERATORS } from './tools/parsers';
import { findPkgConfig } from './tools/pkg-config';
import { PROGRAM_SET_RECIPES, PROGRAMS } from './tools/programs';
import { findProtobuf } from './tools/protobuf';
import { UNSUPPORTED_RECIPES } from './unsupported';

function fromRows<Row>(rows: Readonly<Record<string, Row>>, engine: (finder: Finder, row: Row) => void): Recipes {
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, (finder: Finder) => engine(finder, row)]));
}

const RECIPES: Recipes = {
  ...fromRows(
    { ...COMPRESSION_LIBRARIES, ...DATA_LIBRARIES, ...MEDIA_LIBRARIES, ...SYSTEM_LIBRARIES },
    findLibraryPackage,
  ),
  ...fromRows({ ...PROGRAMS, ...PARSER_GENERATORS }, findProgramPackage),
  ...C_LIBRARY_RECIPES,
  ...FRAMEWORK_RECIPES,
  ...GRAPHICS_RECIPES,
  ...PROGRAM_SET_RECIPES,
  ...PYTHON_RECIPES,
  ...SCENE_GRAPH_RECIPES,
  ...SCRIPTING_RECIPES,
  ...TOOLKIT_RECIPES,
  ...UNSUPPORTED_RECIPES,
  BLAS: findBlas,
  CUDA: findLegacyCuda,
  CUDAToolkit: findCudaToolkit,
  Curses: findCurses,
  CxxTest: findCxxTest,
  DCMTK: findDcmtk,
  Doxygen: findDoxygen,
  FLTK: findFltk,
  Gettext: findGettext,
  GTK2: findGtk2,
  HDF5: findHdf5,
  Java: findJava,
  JNI: findJni,
  LAPACK: findLapack,
  MPI: findMpi,
  OpenMP: findOpenMp,
  OpenSSL: findOpenSsl,
  PkgConfig: findPkgConfig,
  Protobuf: findProtobuf,
  Threads: findThreads,
  X11: findX11,
};

export const findModules: NativeModules = {
  FindPackageHandleStandardArgs: findPackageHandleStandardArgs,
  FindPackageMessage: findPackageMessage,
  SelectLibraryConfigurations: selectLibraryConfigurations,
  ...Object.fromEntries(Object.entries(RECIPES).map(([name, recipe]) => [`Find${name}`, toModule(name, recipe)])),
};
