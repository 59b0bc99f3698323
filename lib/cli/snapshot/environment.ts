// A shell changes the environment that it hands on: dash drops names such as yaml-cpp_DIR, which find_package() reads.
// So the launcher's shell line saves what it was given.

/** Holds NUL-terminated `name=value` entries, in base64. */
export const SAVED_ENVIRONMENT = 'TSMAKE_SAVED_ENVIRONMENT';

export function restoreEnvironment(env: NodeJS.ProcessEnv): void {
  const saved = env[SAVED_ENVIRONMENT];
  if (saved === undefined) return;
  delete env[SAVED_ENVIRONMENT];
  for (const entry of Buffer.from(saved, 'base64').toString().split('\0')) {
    const equals = entry.indexOf('=');
    if (equals < 1) continue;
    const name = entry.slice(0, equals);
    // Puts it back in its first order too.
    delete env[name];
    env[name] = entry.slice(equals + 1);
  }
}
