import type { Commands } from '../context';

export const projectCommands: Commands = {};
