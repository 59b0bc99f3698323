// FindOpenSSL: the crypto and ssl libraries.

import type { Bytes } from '../../../base/bytes';
import type { Finder } from '../finder';

function readVersion(finder: Finder, header: Bytes): Bytes | undefined {
  const modern = finder.macroVersion(header, 'OPENSSL_VERSION_STR');
  const packed = finder.extract(header, /define[ \t]+OPENSSL_VERSION_NUMBER[ \t]+0x([0-9a-fA-F]{8})/);
  if (modern || !packed) return modern;
  const [major, minor, fix, patch] = [0, 1, 3, 5].map((at) =>
    Number.parseInt(packed.slice(at, at === 0 ? 1 : at + 2), 16),
  );
  return `${major}.${minor}.${fix}${patch > 0 ? String.fromCharCode(96 + patch) : ''}`;
}

/** What a static libcrypto must be linked with: as plain libraries, and as targets. */
function staticDependencies(finder: Finder): [libraries: Bytes[], targets: Bytes[]] {
  const { cx } = finder;
  const known = cx.isTrue('_OPENSSL_FOUND');
  const others = cx.list('_OPENSSL_STATIC_LIBRARIES').filter((name) => name !== 'ssl' && name !== 'crypto');
  const needsThreads =
    !known || [...others, ...cx.list('_OPENSSL_STATIC_LDFLAGS_OTHER')].some((flag) => flag.includes('pthread'));
  const plain = others.filter((name) => !['z', 'dl', 'pthread'].includes(name));
  const [libraries, targets] = [[...plain], [...plain]];
  if (others.includes('z') && finder.dependency('ZLIB')) {
    libraries.push(...cx.list('ZLIB_LIBRARY'));
    targets.push('ZLIB::ZLIB');
  }
  if (needsThreads && finder.checkLanguage() && finder.dependency('Threads')) {
    libraries.push(...cx.list('CMAKE_THREAD_LIBS_INIT'));
    targets.push('Threads::Threads');
  }
  const last = cx.isTrue('WIN32')
    ? ['ws2_32', 'crypt32']
    : !known || others.includes('dl')
      ? cx.list('CMAKE_DL_LIBS')
      : [];
  return [
    [...libraries, ...last],
    [...targets, ...last],
  ];
}

export function findOpenSsl(finder: Finder): void {
  const roots = finder.folders('OPENSSL_ROOT_DIR $OPENSSL_ROOT_DIR');
  const hinted = finder.pkgConfigHints('_OPENSSL', 'openssl');
  const includeDir = finder.path('OPENSSL_INCLUDE_DIR', 'openssl/ssl.h', {
    hints: [...roots, ...hinted.includes],
    suffixes: ['include'],
  });
  const where = {
    hints: [...roots, ...hinted.libraries],
    suffixes: ['lib', 'lib64'],
    options: ['NAMES_PER_DIR'],
    static: finder.cx.isTrue('OPENSSL_USE_STATIC_LIBS'),
  };
  const ssl = finder.library('OPENSSL_SSL_LIBRARY', 'ssl ssleay32', where);
  const crypto = finder.library('OPENSSL_CRYPTO_LIBRARY', 'crypto libeay32', where);
  const [libraries, targets] =
    crypto?.endsWith('.a') && !crypto.endsWith('.dll.a') ? staticDependencies(finder) : [[], []];
  const version = includeDir && readVersion(finder, `${includeDir}/openssl/opensslv.h`);
  finder.set({
    OpenSSL_VERSION: version,
    OPENSSL_VERSION: version,
    OPENSSL_SSL_LIBRARIES: ssl && [ssl, ...libraries],
    OPENSSL_CRYPTO_LIBRARIES: crypto && [crypto, ...libraries],
    OPENSSL_LIBRARIES: crypto && [ssl, crypto, ...libraries],
  });
  finder.setVersionParts(version, 'OPENSSL_VERSION_MAJOR OPENSSL_VERSION_MINOR OPENSSL_VERSION_FIX');
  for (const component of finder.components) {
    const library = component === 'SSL' ? ssl : component === 'Crypto' ? crypto : undefined;
    finder.set({ [`OpenSSL_${component}_FOUND`]: !!includeDir && !!library });
  }
  if (!finder.conclude('OPENSSL_CRYPTO_LIBRARY OPENSSL_INCLUDE_DIR', { handleComponents: true })) return;

  const INTERFACE_INCLUDE_DIRECTORIES = includeDir;
  finder.importLibrary('OpenSSL::Crypto', crypto, {
    INTERFACE_INCLUDE_DIRECTORIES,
    INTERFACE_LINK_LIBRARIES: targets.join(';') || undefined,
  });
  if (ssl)
    finder.importLibrary('OpenSSL::SSL', ssl, {
      INTERFACE_INCLUDE_DIRECTORIES,
      INTERFACE_LINK_LIBRARIES: ['OpenSSL::Crypto', ...targets],
    });
  finder.importInterface('OpenSSL::applink');
}
