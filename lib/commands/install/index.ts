import type { Commands } from '../context';

export const installCommands: Commands = {};
