// The two versions that tsmake has: the one it stands in for, and its own.

/** The CMake release whose behaviour tsmake gives. Projects and other programs see this version. */
export const CMAKE_VERSION = '4.4.4';

const [major, minor, patch] = CMAKE_VERSION.split('.').map(Number);

/** As `-E capabilities` and the File API give it. */
export const CMAKE_VERSION_PARTS = { isDirty: false, major, minor, patch, string: CMAKE_VERSION, suffix: '' } as const;

export const TSMAKE_VERSION = '0.1.0';
