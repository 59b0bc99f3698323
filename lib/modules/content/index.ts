// The modules that get other projects' sources.

import type { NativeModules } from '../../model/context';
import { externalProject } from './external-project';
import { fetchContent } from './fetch-content';

export const contentModules: NativeModules = { ExternalProject: externalProject, FetchContent: fetchContent };
