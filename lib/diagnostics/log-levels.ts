// How much a run says, from the least to the most.

export const LOG_LEVELS = ['ERROR', 'WARNING', 'NOTICE', 'STATUS', 'VERBOSE', 'DEBUG', 'TRACE'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];
