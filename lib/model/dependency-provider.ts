// The command that cmake_language(SET_DEPENDENCY_PROVIDER) put in front of find_package() and FetchContent.

import type { Bytes } from '../base/bytes';
import type { Part } from './project';

export const PROVIDER_METHODS: readonly Bytes[] = ['FIND_PACKAGE', 'FETCHCONTENT_MAKEAVAILABLE_SERIAL'];

export interface DependencyProvider {
  command: Bytes | undefined;
  methods: readonly Bytes[];
}

export const dependencyProvider: Part<DependencyProvider> = () => ({ command: undefined, methods: [] });
