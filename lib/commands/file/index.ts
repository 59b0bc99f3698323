import type { Commands } from '../context';

export const fileCommands: Commands = {};
