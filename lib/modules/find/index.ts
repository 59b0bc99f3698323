// The Find modules, and the modules that help to write one.

import type { NativeModules } from '../../model/context';
import { type Finder, type Recipes, toModule } from './finder';
import { findBoost } from './frameworks/boost';
import { findDcmtk } from './frameworks/dcmtk';
import { findGoogleTest } from './frameworks/googletest';
import { findIce } from './frameworks/ice';
import { findIcu } from './frameworks/icu';
import { findFltk } from './graphics/fltk';
import { findGtk2 } from './graphics/gtk2';
import { findImageMagick } from './graphics/image-magick';
import { OPENGL_RECIPES } from './graphics/opengl';
import { SCENE_GRAPH_RECIPES } from './graphics/scene-graph';
import { findSdl, SDL_COMPANIONS } from './graphics/sdl';
import { findVulkan } from './graphics/vulkan';
import { findWxWidgets } from './graphics/wx-widgets';
import { findX11 } from './graphics/x11';
import { findCudaToolkit } from './hpc/cuda';
import { findLegacyCuda } from './hpc/cuda-legacy';
import { findHdf5 } from './hpc/hdf5';
import { findBlas, findLapack } from './hpc/linear-algebra';
import { findMpi } from './hpc/mpi';
import { findArmadillo, findGsl } from './hpc/numerics';
import { findOpenAcc, findOpenMp } from './hpc/openmp';
import { findJava, findJni } from './languages/java';
import { findMatlab } from './languages/matlab';
import { PYTHON_RECIPES } from './languages/python';
import { findRuby } from './languages/ruby';
import { SCRIPTING_RECIPES } from './languages/scripting';
import { C_LIBRARY_RECIPES } from './libraries/c-library';
import { COMPRESSION_LIBRARIES } from './libraries/compression';
import { findCurses } from './libraries/curses';
import { DATA_LIBRARIES } from './libraries/data';
import { MEDIA_LIBRARIES } from './libraries/media';
import { findOpenSsl } from './libraries/openssl';
import { SYSTEM_LIBRARIES } from './libraries/system';
import { findThreads } from './libraries/threads';
import { TOOLKIT_RECIPES } from './libraries/toolkits';
import { selectLibraryConfigurations } from './library-configurations';
import { findLibraryPackage } from './library-engine';
import { findProgramPackage } from './program-engine';
import { findPackageHandleStandardArgs, findPackageMessage } from './standard-args';
import { findCxxTest } from './tools/cxxtest';
import { findDoxygen } from './tools/doxygen';
import { findEnvModules } from './tools/environment-modules';
import { findGettext } from './tools/gettext';
import { PARSER_GENERATORS } from './tools/parsers';
import { findPkgConfig } from './tools/pkg-config';
import { PROGRAM_SET_RECIPES, PROGRAMS } from './tools/programs';
import { findProtobuf } from './tools/protobuf';
import { findSquish } from './tools/squish';
import { UNSUPPORTED_RECIPES } from './unsupported';

function fromRows<Row>(rows: Readonly<Record<string, Row>>, engine: (finder: Finder, row: Row) => void): Recipes {
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, (finder: Finder) => engine(finder, row)]));
}

const RECIPES: Recipes = {
  ...fromRows(
    { ...COMPRESSION_LIBRARIES, ...DATA_LIBRARIES, ...MEDIA_LIBRARIES, ...SDL_COMPANIONS, ...SYSTEM_LIBRARIES },
    findLibraryPackage,
  ),
  ...fromRows({ ...PROGRAMS, ...PARSER_GENERATORS }, findProgramPackage),
  ...C_LIBRARY_RECIPES,
  ...OPENGL_RECIPES,
  ...PROGRAM_SET_RECIPES,
  ...PYTHON_RECIPES,
  ...SCENE_GRAPH_RECIPES,
  ...SCRIPTING_RECIPES,
  ...TOOLKIT_RECIPES,
  ...UNSUPPORTED_RECIPES,
  Armadillo: findArmadillo,
  BLAS: findBlas,
  Boost: findBoost,
  CUDA: findLegacyCuda,
  CUDAToolkit: findCudaToolkit,
  Curses: findCurses,
  CxxTest: findCxxTest,
  DCMTK: findDcmtk,
  Doxygen: findDoxygen,
  EnvModules: findEnvModules,
  FLTK: findFltk,
  Gettext: findGettext,
  GSL: findGsl,
  GTest: findGoogleTest,
  GTK2: findGtk2,
  HDF5: findHdf5,
  Ice: findIce,
  ICU: findIcu,
  ImageMagick: findImageMagick,
  Java: findJava,
  JNI: findJni,
  LAPACK: findLapack,
  Matlab: findMatlab,
  MPI: findMpi,
  OpenACC: findOpenAcc,
  OpenMP: findOpenMp,
  OpenSSL: findOpenSsl,
  PkgConfig: findPkgConfig,
  Protobuf: findProtobuf,
  Ruby: findRuby,
  SDL: findSdl,
  Squish: findSquish,
  Threads: findThreads,
  Vulkan: findVulkan,
  wxWidgets: findWxWidgets,
  X11: findX11,
};

export const findModules: NativeModules = {
  FindPackageHandleStandardArgs: findPackageHandleStandardArgs,
  FindPackageMessage: findPackageMessage,
  SelectLibraryConfigurations: selectLibraryConfigurations,
  ...Object.fromEntries(Object.entries(RECIPES).map(([name, recipe]) => [`Find${name}`, toModule(name, recipe)])),
};
