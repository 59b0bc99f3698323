// The global `performance` loads a dozen of Node.js's modules when first used, which a short run would notice.

/** Milliseconds since the process started. */
export function elapsed(): number {
  return process.uptime() * 1000;
}

const START = Date.now() - elapsed();

/** As Date.now(), with a fraction. */
export function now(): number {
  return START + elapsed();
}
