// The libraries of the CUDA run time that a target has chosen.

import { type Bytes, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { evaluateText } from '../../genex/evaluate';
import { splitList } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { directoryContext, type ResolverState } from '../state';

/** None where CUDA is not enabled, and an imported library only names the language. */
export function cudaRuntime(state: ResolverState, target: Target): Bytes[] {
  const { directory, backtrace, name, properties } = target;
  const byDefault = directory.get('CMAKE_CUDA_RUNTIME_LIBRARY_DEFAULT');
  if (!byDefault) return [];
  const declared = properties.get('CUDA_RUNTIME_LIBRARY') ?? '';
  const choice = evaluateText(declared, directoryContext(state, directory, backtrace, target)) || byDefault;
  const libraries = directory.get(`CMAKE_CUDA_RUNTIME_LIBRARY_LINK_OPTIONS_${upper(choice)}`);
  if (libraries !== undefined) return splitList(libraries);
  throw new UserError(
    `CUDA_RUNTIME_LIBRARY of target "${name}" is "${choice}". It must be Static, Shared or None.`,
    backtrace,
  );
}
