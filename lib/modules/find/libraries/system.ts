// Libraries for networks, devices and tracing.

import { splitShellWords } from '../../../base/shell';
import type { Finder } from '../finder';
import type { LibraryRows } from '../library-engine';

function useCurlPackage(finder: Finder): boolean {
  if (finder.value('CURL_NO_CURL_CMAKE')) return false;
  const found = finder.loadsOwnFile();
  finder.cx.markAdvanced('CURL_DIR');
  if (!found) return false;
  finder.set({ CURL_VERSION_STRING: finder.value('CURL_VERSION') });
  finder.conclude([], { configMode: true, handleComponents: true });
  return true;
}

function inspectCurl(finder: Finder): void {
  const { cx, components } = finder;
  const offered = Object.entries({ PROTOCOLS: '--protocols', FEATURES: '--features' }).flatMap(([kind, option]) => {
    const variable = `CURL_SUPPORTED_${kind}`;
    if (cx.isTrue('PC_CURL_FOUND')) {
      cx.invoke('pkg_get_variable', variable, 'libcurl', `supported_${kind.toLowerCase()}`);
      cx.set(variable, splitShellWords(cx.list(variable).join(' ')).join(';'));
    } else if (components.length > 0) {
      const program = finder.program('CURL_CONFIG_EXECUTABLE', 'curl-config');
      finder.set({ [variable]: program && splitShellWords(finder.ask([program, option]) ?? '') });
    }
    return cx.list(variable);
  });
  for (const component of components) finder.set({ [`CURL_${component}_FOUND`]: offered.includes(component) });
}

export const SYSTEM_LIBRARIES: LibraryRows = {
  CURL: {
    header: 'curl/curl.h',
    library: 'curl curllib libcurl_imp curllib_static libcurl',
    debugLibrary: 'libcurl-d_imp libcurl-d curl-d',
    pkgConfig: ['PC_CURL', 'libcurl'],
    version: ['curl/curlver.h', 'LIBCURL_VERSION'],
    versionAliases: 'CURL_VERSION_STRING',
    targets: 'CURL::libcurl',
    hasComponents: true,
    prepare: useCurlPackage,
    inspect: inspectCurl,
    properties: (finder) => ({
      INTERFACE_COMPILE_DEFINITIONS: finder.value('CURL_USE_STATIC_LIBS') && 'CURL_STATICLIB',
      INTERFACE_LINK_LIBRARIES: finder.value('PC_CURL_LINK_LIBRARIES'),
    }),
  },
  GnuTLS: {
    header: 'gnutls/gnutls.h',
    library: 'gnutls libgnutls',
    pkgConfig: ['PC_GNUTLS', 'gnutls'],
    definitions: 'GNUTLS_DEFINITIONS',
    version: ['gnutls/gnutls.h', 'GNUTLS_VERSION'],
    versionAliases: 'GNUTLS_VERSION GNUTLS_VERSION_STRING',
  },
  Cups: {
    header: 'cups/cups.h',
    library: 'cups',
    libraryVariable: 'CUPS_LIBRARIES',
    version: ['cups/cups.h', 'CUPS_VERSION_MAJOR CUPS_VERSION_MINOR CUPS_VERSION_PATCH'],
    versionAliases: 'CUPS_VERSION_STRING',
    inspect(finder, _includeDir, library) {
      if (!library || !finder.value('CUPS_REQUIRE_IPP_DELETE_ATTRIBUTE')) return;
      if (!finder.check('LibraryExists', [library, 'ippDeleteAttribute', '', 'CUPS_HAS_IPP_DELETE_ATTRIBUTE']))
        finder.set({ CUPS_LIBRARIES: 'CUPS_LIBRARIES-NOTFOUND' });
    },
    targets: [],
    complete: (finder, includeDir, library) =>
      finder.importInterface('Cups::Cups', {
        INTERFACE_INCLUDE_DIRECTORIES: includeDir,
        INTERFACE_LINK_LIBRARIES: library,
      }),
  },
  Libinput: {
    prefix: 'Libinput',
    header: 'libinput.h',
    library: 'input',
    pkgConfig: ['PKG_Libinput', 'libinput'],
    definitions: 'Libinput_COMPILE_OPTIONS',
  },
  LTTngUST: {
    header: 'lttng/tracepoint.h',
    headerVariable: 'LTTNGUST_INCLUDE_DIRS',
    library: 'lttng-ust',
    libraryVariable: 'LTTNGUST_LIBRARIES',
    version: ['lttng/ust-version.h', 'LTTNG_UST_MAJOR_VERSION LTTNG_UST_MINOR_VERSION LTTNG_UST_PATCHLEVEL_VERSION'],
    versionAliases: 'LTTNGUST_VERSION_STRING',
    targets: 'LTTng::UST',
    complete: (finder, includeDir, library) =>
      finder.set({
        LTTNGUST_LIBRARIES: [library, finder.value('CMAKE_DL_LIBS')],
        LTTNGUST_HAS_TRACEF: finder.cx.files.exists(`${includeDir}/lttng/tracef.h`),
        LTTNGUST_HAS_TRACELOG: finder.cx.files.exists(`${includeDir}/lttng/tracelog.h`),
      }),
    properties: (finder) => ({ INTERFACE_LINK_LIBRARIES: finder.value('CMAKE_DL_LIBS') }),
  },
  Motif: { header: 'Xm/Xm.h', library: 'Xm', libraryVariable: 'MOTIF_LIBRARIES', results: [], targets: [] },
  RTI: {
    header: 'RTI.hh',
    library: 'RTI RTI-NG',
    roots: '$CERTI_HOME',
    results: [],
    targets: [],
    visible: true,
    inspect(finder, _includeDir, library) {
      const where = { hints: finder.folders('$CERTI_HOME'), suffixes: ['lib'], visible: true };
      const time = finder.library('RTI_FEDTIME_LIBRARY', 'FedTime', where);
      finder.set({ RTI_DEFINITIONS: '-DRTI_USES_STD_FSTREAM', RTI_LIBRARIES: library && [library, time] });
    },
  },
  OpenCL: {
    prefix: 'OpenCL',
    header: 'CL/cl.h OpenCL/cl.h',
    library: 'OpenCL',
    librarySuffixes: 'lib/x86_64 lib64',
    roots: '$AMDAPPSDKROOT $INTELOCLSDKROOT $CUDA_PATH $OCL_ROOT',
    fallbacks: ['/usr/local/cuda', '/opt/cuda'],
    inspect(finder, includeDir) {
      if (!includeDir || !finder.checkLanguage()) return;
      const state = { CMAKE_REQUIRED_INCLUDES: includeDir };
      const header = finder.check('IncludeFiles', ['OpenCL/cl.h', 'OpenCL_HAVE_OPENCL_CL_H'], state)
        ? 'OpenCL/cl.h'
        : 'CL/cl.h';
      const version = ['3_0', '2_2', '2_1', '2_0', '1_2', '1_1', '1_0']
        .find((each) => finder.check('SymbolExists', [`CL_VERSION_${each}`, header, `OPENCL_VERSION_${each}`], state))
        ?.replace('_', '.');
      finder.set({ OpenCL_VERSION: version, OpenCL_VERSION_STRING: version });
      finder.setVersionParts(version, 'OpenCL_VERSION_MAJOR OpenCL_VERSION_MINOR');
    },
  },
};
