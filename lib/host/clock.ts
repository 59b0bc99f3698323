// The global `performance` loads a dozen of Node.js's modules when first used, which a short run would notice.

/** Milliseconds since the process started. */
export function elapsed(): number {
  return process.uptime() * 1000;
}

const MOST_DRIFT_MILLISECONDS = 2;
let start = 0;

/** As Date.now(), with a fraction. */
export function now(): number {
  // The clock may have been set since.
  if (Math.abs(start + elapsed() - Date.now()) > MOST_DRIFT_MILLISECONDS) start = Date.now() - elapsed();
  return start + elapsed();
}
