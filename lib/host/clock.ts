// The global `performance` loads a dozen of Node.js's modules when first used, which a short run would notice.

/** Milliseconds since the process started. */
export function elapsed(): number {
  return process.uptime() * 1000;
}
