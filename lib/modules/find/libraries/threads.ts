// FindThreads: what it takes to link a program that uses threads.

import type { Bytes } from '../../../base/bytes';
import { FatalError } from '../../../diagnostics/errors';
import type { Finder } from '../finder';

/** From 2.34 on, glibc has them all. Its pthread_atfork is in an archive, so asking for that would take a real link. */
const USES_PTHREADS = `#include <pthread.h>
static void *work(void *argument) { return argument; }
int main(void) {
  pthread_t worker;
#if !defined(__GLIBC__) || __GLIBC__ * 100 + __GLIBC_MINOR__ < 234
  pthread_atfork(0, 0, 0);
#endif
  if (pthread_create(&worker, 0, work, 0) != 0) pthread_exit(0);
  return pthread_cancel(worker) + pthread_join(worker, 0) + pthread_detach(worker);
}
`;

/** The link item that gives POSIX threads: empty if the C library has them, undefined if nothing does. */
function pthreadsLinkItem(finder: Finder): Bytes | undefined {
  if (finder.compiles(USES_PTHREADS, 'CMAKE_HAVE_LIBC_PTHREAD')) return '';
  const byFlag = (): Bytes | undefined =>
    finder.compiles(USES_PTHREADS, 'THREADS_HAVE_PTHREAD_ARG', { CMAKE_REQUIRED_LIBRARIES: '-pthread' })
      ? '-pthread'
      : undefined;
  const byLibrary = (library: Bytes, result: Bytes): Bytes | undefined =>
    finder.check('LibraryExists', [library, 'pthread_create', '', result]) ? `-l${library}` : undefined;
  const preferred = finder.cx.isTrue('THREADS_PREFER_PTHREAD_FLAG') ? byFlag() : undefined;
  return (
    preferred ??
    byLibrary('pthreads', 'CMAKE_HAVE_PTHREADS_CREATE') ??
    byLibrary('pthread', 'CMAKE_HAVE_PTHREAD_CREATE') ??
    byFlag()
  );
}

export function findThreads(finder: Finder): void {
  if (!finder.checkLanguage()) throw new FatalError('FindThreads needs the language C or CXX to be enabled.');
  const item = pthreadsLinkItem(finder);
  const isWindows = finder.cx.text('CMAKE_SYSTEM_NAME').startsWith('Windows');
  finder.set({
    CMAKE_THREAD_LIBS_INIT: item,
    CMAKE_USE_PTHREADS_INIT: item === undefined ? undefined : '1',
    CMAKE_USE_WIN32_THREADS_INIT: isWindows ? '1' : undefined,
    Threads_FOUND: item !== undefined || isWindows,
  });
  if (!finder.conclude('Threads_FOUND')) return;
  finder.importInterface('Threads::Threads', {
    INTERFACE_COMPILE_OPTIONS: item === '-pthread' ? item : undefined,
    INTERFACE_LINK_LIBRARIES: item || undefined,
  });
}
