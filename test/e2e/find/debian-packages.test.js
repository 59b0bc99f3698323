// The Find modules against Debian's packages: one program uses a function of each library, and runs.

const assert = require('uvu/assert');
const { Sandbox, testNeeding } = require('../../support');

const test = testNeeding(
  'zlib1g-dev',
  'libbz2-dev',
  'liblzma-dev',
  'libssl-dev',
  'libcurl4-openssl-dev',
  'libpng-dev',
  'libjpeg-dev',
  'libtiff-dev',
  'libfreetype-dev',
  'libexpat1-dev',
  'libxml2-dev',
  'libsqlite3-dev',
  'libpq-dev',
  'python3-dev',
  'libgl-dev',
  'libegl-dev',
  'libx11-dev',
  'libxext-dev',
  'libperl-dev',
  'libncurses-dev',
  'libboost-dev',
  'libboost-filesystem-dev',
  'libprotobuf-dev',
  'libblas-dev',
  'liblapack-dev',
  'libasound2-dev',
);

/** The arguments of find_package(), what to link, a header (or a declaration), and a symbol. */
const LIBRARIES = [
  ['Threads', 'Threads::Threads', 'pthread.h', 'pthread_create'],
  ['ZLIB 1.2', 'ZLIB::ZLIB', 'zlib.h', 'inflate'],
  ['BZip2 1', 'BZip2::BZip2', 'bzlib.h', 'BZ2_bzRead'],
  ['LibLZMA 5', 'LibLZMA::LibLZMA', 'lzma.h', 'lzma_code'],
  ['OpenSSL 1.1 COMPONENTS SSL', 'OpenSSL::SSL', 'openssl/ssl.h', 'SSL_new'],
  ['CURL 7 COMPONENTS HTTP SSL', 'CURL::libcurl', 'curl/curl.h', 'curl_easy_init'],
  ['PNG 1.6', 'PNG::PNG', 'png.h', 'png_read_info'],
  ['JPEG 62', 'JPEG::JPEG', 'jpeglib.h', 'jpeg_std_error'],
  ['TIFF 4', 'TIFF::TIFF', 'tiffio.h', 'TIFFOpen'],
  ['Freetype 2', 'Freetype::Freetype', 'freetype/freetype.h', 'FT_Init_FreeType'],
  ['EXPAT 2', 'EXPAT::EXPAT', 'expat.h', 'XML_Parse'],
  ['LibXml2 2.9', 'LibXml2::LibXml2', 'libxml/parser.h', 'xmlReadFile'],
  ['SQLite3 3', 'SQLite::SQLite3', 'sqlite3.h', 'sqlite3_open'],
  ['PostgreSQL 10', 'PostgreSQL::PostgreSQL', 'libpq-fe.h', 'PQconnectdb'],
  ['Iconv', 'Iconv::Iconv', 'iconv.h', 'iconv_open'],
  ['Intl', 'Intl::Intl', 'libintl.h', 'textdomain'],
  ['Backtrace', 'Backtrace::Backtrace', 'execinfo.h', 'backtrace'],
  ['OpenMP 4', 'OpenMP::OpenMP_C', 'omp.h', 'omp_get_max_threads'],
  ['OpenGL', 'OpenGL::GL', 'GL/gl.h', 'glClear'],
  ['X11 COMPONENTS Xext', 'X11::Xext', 'X11/Xlib.h', 'XOpenDisplay'],
  ['Curses', '${CURSES_LIBRARIES}', 'curses.h', 'initscr'],
  ['LAPACK', 'LAPACK::LAPACK', 'void cheev_(void);', 'cheev_'],
  [
    'Python3 3.6 COMPONENTS Interpreter Development Development.SABIModule',
    'Python3::Python',
    'Python.h',
    'Py_Initialize',
  ],
];

const OTHERS = [
  'Boost 1.70 COMPONENTS filesystem',
  'GTest',
  'Git 2',
  'Perl 5',
  'PerlLibs',
  'PythonInterp 3',
  'UnixCommands',
];

test('a program links with every library, and Python imports a module', () => {
  const files = {
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
project(everything C CXX)
set(CURSES_NEED_NCURSES ON)
set(OPENSSL_USE_STATIC_LIBS ON)
set(Python3_ROOT_DIR /usr)
${[...LIBRARIES.map(([call]) => call), ...OTHERS].map((call) => `find_package(${call} REQUIRED)`).join('\n')}
add_executable(app main.c)
target_link_libraries(app ${LIBRARIES.map(([, link]) => link).join(' ')})
Python3_add_library(answer MODULE WITH_SOABI USE_SABI 3.6 answer.c)
add_custom_target(import ALL Python3::Interpreter -c "import answer" DEPENDS answer VERBATIM)`,
    'main.c': `#include <stdio.h>
${LIBRARIES.map(([, , header]) => (header.endsWith('.h') ? `#include <${header}>` : header)).join('\n')}
void *volatile used[] = { ${LIBRARIES.map(([, , , symbol]) => symbol).join(', ')} };
int main(void) { return printf("%s", zlibVersion()) < 0; }`,
    'answer.c': `#include <Python.h>
static struct PyModuleDef module = { PyModuleDef_HEAD_INIT, "answer" };
PyMODINIT_FUNC PyInit_answer(void) { return PyModule_Create(&module); }`,
  };
  const box = new Sandbox(files);
  const { stdout } = box.configure();
  box.build();
  assert.match(stdout, `(found suitable version "${box.ok('build/app').stdout}", minimum required is "1.2")`);
  assert.ok(box.exists('build/answer.abi3.so'));
  assert.not.match(box.configure().stdout, 'Found OpenSSL');
});

test.run();
