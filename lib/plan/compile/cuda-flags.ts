// The flags that a target's CUDA properties stand for.

import { DEVICE_OUTPUTS } from '../../../toolchains/languages/cuda';
import type { Bytes } from '../../base/bytes';
import { joinShellWords, quoteForShell } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { splitList } from '../../language/values/lists';
import { compareVersions, isOff } from '../../language/values/truth';
import { joinFlags, type Settings } from '../settings';

export interface Architecture {
  readonly name: Bytes;
  readonly isReal: boolean;
  readonly isVirtual: boolean;
}

/** The values that stand for a list, each with the end of the variable that has it. */
const COLLECTIVE: Readonly<Record<Bytes, Bytes>> = { all: 'ALL', 'all-major': 'ALL_MAJOR', native: 'NATIVE' };

export const usesClang = ({ directory }: Settings): boolean => directory.get('CMAKE_CUDA_COMPILER_ID') === 'Clang';

function fault({ target }: Settings, problem: Bytes): UserError {
  return new UserError(`CUDA_ARCHITECTURES of target "${target.name}" ${problem}.`, target.backtrace);
}

export function architecturesOf(settings: Settings): Architecture[] {
  const { directory, properties } = settings;
  const value = properties.get('CUDA_ARCHITECTURES') ?? '';
  if (isOff(value)) return [];
  const list = Object.hasOwn(COLLECTIVE, value)
    ? directory.text(`CMAKE_CUDA_ARCHITECTURES_${COLLECTIVE[value]}`)
    : value;
  if (list === '') throw fault(settings, `is "${value}", but no GPU was found. Name the architectures`);
  return splitList(list).map((item) => {
    const [, name, kind] = /^(\d+[a-z]?)(?:-(real|virtual))?$/.exec(item) ?? [];
    if (!name)
      throw fault(
        settings,
        `holds "${item}". It takes items such as 80, 86-real and 90a-virtual, or just one of all, all-major, native and OFF`,
      );
    return { name, isReal: kind !== 'virtual', isVirtual: kind !== 'real' };
  });
}

/** Whether device code is optimized when it is linked, which only separable code is. */
export function optimizesDeviceCode(settings: Settings): boolean {
  return settings.properties.isOn('CUDA_SEPARABLE_COMPILATION') && settings.optimizesAtLinkTime('CUDA');
}

function nvccOption({ name, isReal, isVirtual }: Architecture, forLinkTime: boolean): Bytes {
  const codes = [isVirtual && `compute_${name}`, forLinkTime ? `lto_${name}` : isReal && `sm_${name}`];
  return `"--generate-code=arch=compute_${name},code=[${codes.filter(Boolean).join(',')}]"`;
}

/** Reported and not thrown, since `--why` hides the property to see what follows from it. */
function reportIfEmpty(settings: Settings): void {
  const { properties, resolver, target } = settings;
  if (properties.get('CUDA_ARCHITECTURES')) return;
  const { message } = fault(
    settings,
    'is empty. Set it, or CMAKE_CUDA_ARCHITECTURES, to a list such as "80;90" or to OFF',
  );
  const status = target.policies.status('CMP0104');
  if (status === 'NEW') resolver.reporter.error(message, target.backtrace);
  if (status === 'UNSET') resolver.reporter.advise('policy', `${message} (Policy CMP0104)`, target.backtrace);
}

/** Shell text, for compiling or for linking device code. */
export function architectureFlags(settings: Settings, stage: 'compile' | 'link'): Bytes {
  if (stage === 'compile' || !settings.resolver.languages(settings.target).includes('CUDA')) reportIfEmpty(settings);
  if (usesClang(settings)) {
    const options = architecturesOf(settings).flatMap(({ name, isVirtual }) => [
      `--cuda-gpu-arch=sm_${name}`,
      ...(isVirtual ? [] : [`--no-cuda-include-ptx=sm_${name}`]),
    ]);
    return joinShellWords(options);
  }
  const value = settings.properties.get('CUDA_ARCHITECTURES') ?? '';
  const knowsLists = compareVersions(settings.directory.text('CMAKE_CUDA_COMPILER_VERSION'), '11.6') >= 0;
  if (knowsLists && Object.hasOwn(COLLECTIVE, value)) return `-arch=${value}`;
  const forLinkTime = stage === 'compile' && optimizesDeviceCode(settings);
  return joinFlags(architecturesOf(settings).map((each) => nvccOption(each, forLinkTime)));
}

/** Tells Clang where the toolkit is. */
export function toolkitFlag(settings: Settings): Bytes {
  const root = usesClang(settings) && settings.directory.get('CMAKE_CUDA_COMPILER_LIBRARY_ROOT');
  return root ? quoteForShell(`--cuda-path=${root}`) : '';
}

/** For <CUDA_COMPILE_MODE>. */
export function compileMode({ directory, properties, target }: Settings): Bytes {
  const kinds = Object.keys(DEVICE_OUTPUTS).filter((kind) => properties.isOn(`CUDA_${kind}_COMPILATION`));
  const flag = directory.get(`_CMAKE_CUDA_${kinds[0] ?? 'WHOLE'}_FLAG`);
  if (kinds.length > 1 || (kinds.length === 1 && !flag)) {
    const names = kinds.map((kind) => `CUDA_${kind}_COMPILATION`).join(' and ');
    const problem = kinds.length > 1 ? 'but can have only one of them' : 'which this CUDA compiler cannot do';
    throw new UserError(`Target "${target.name}" has ${names}, ${problem}.`, target.backtrace);
  }
  return joinFlags([properties.isOn('CUDA_SEPARABLE_COMPILATION') && directory.get('_CMAKE_CUDA_RDC_FLAG'), flag]);
}
