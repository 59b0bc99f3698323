// The code cache and the snapshot hold the functions that these runs call. One that fails, for want of a compiler say,
// only adds less.

/** The arguments of each. The first finds an empty per-user cache, and the last configures a folder again. */
export function practiceRuns(root: string, scratch: string): string[][] {
  return ['Ninja', 'Unix Makefiles', 'Ninja'].map((generator) => [
    ...['-S', `${root}/practice`, '-B', `${scratch}/${generator}`],
    ...['-G', generator, '-DCMAKE_BUILD_TYPE=Release', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'],
  ]);
}
