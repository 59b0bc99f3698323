import type { Commands } from '../context';

export const findCommands: Commands = {};
