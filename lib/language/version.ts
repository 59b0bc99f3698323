/** The CMake release whose behaviour tsmake gives. Projects and other programs see this version. */
export const CMAKE_VERSION = '4.4.4';

export const TSMAKE_VERSION = '0.1.0';
