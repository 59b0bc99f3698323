import type { Commands } from '../context';

export const scriptingCommands: Commands = {};
