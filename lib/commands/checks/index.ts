import type { Commands } from '../context';

export const checkCommands: Commands = {};
