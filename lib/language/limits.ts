// Limits well above real use, so that runaway input gives an error and not a crash.

/** Nested function, macro, include and subdirectory calls, unless CMAKE_MAXIMUM_RECURSION_DEPTH says otherwise. */
export const DEFAULT_RECURSION_DEPTH = 1000;

/** Nested blocks, parentheses in a condition, variable references and generator expressions. */
export const MAX_NESTING = 1000;

/** Bytes in one variable. */
export const MAX_VALUE_SIZE = 256 * 1024 * 1024;

/** Items in one list, or arguments in one call. */
export const MAX_LIST_LENGTH = 20_000_000;
