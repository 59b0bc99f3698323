// The step that links a target's separable CUDA code into one more object file for the host's link.

import type { Bytes } from '../../base/bytes';
import { relativeIfWithin } from '../../base/paths';
import { joinShellWords, quoteForShell } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { unique } from '../../language/values/lists';
import type { DeviceLink, LinkItem } from '../../resolve/resolver';
import { type CommandLine, type Fragment, literal, path, raw, words } from '../command';
import { architectureFlags, architecturesOf, optimizesDeviceCode, usesClang } from '../compile/cuda-flags';
import { languageFlags, visibilityFlags } from '../compile/flags';
import { buildToolText } from '../custom/build-tool-text';
import { bindRule, fillRule, type Values } from '../rule';
import { joinFlags, Settings, valuesOf } from '../settings';
import type { Step } from '../step';
import { isTooLong, type LinkInputs } from '.';

const DEVICE_OBJECT = 'cmake_device_link.o';

export const linksDeviceCode = ({ outputs }: Step): boolean => outputs[0].endsWith(`/${DEVICE_OBJECT}`);

/** The device linker reads archives and objects, and none of the host linker's other options. */
function isForDevice({ kind, value, target }: LinkItem): boolean {
  if (kind === 'text') return /^(?:[^-]|-[lL]|--library)/.test(value);
  return target?.type === 'STATIC_LIBRARY' || /\.(?:a|o|obj|lib)$/.test(value);
}

function librariesOf({ line }: DeviceLink): LinkItem[] {
  const items = line.items.filter(isForDevice);
  // It would define the symbols of a repeated archive twice.
  const firsts = new Map(items.toReversed().map((item) => [item.value, item]));
  return items.filter((item) => item.kind === 'text' || firsts.get(item.value) === item);
}

function commandOf(settings: Settings, link: DeviceLink, variable: Bytes, values: Values): CommandLine {
  const { directory, resolver } = settings;
  const optimizes = link.separable.some((each) => optimizesDeviceCode(new Settings(resolver, each)));
  const flags = buildToolText(
    joinFlags([
      languageFlags(settings, 'CUDA', architectureFlags(settings, 'link')),
      optimizes && settings.options('CMAKE_CUDA_DEVICE_LINK_OPTIONS_IPO'),
    ]),
  );
  return fillRule(
    bindRule(directory.text(variable), settings, 'CUDA', 'LINK', {
      FLAGS: flags,
      LANGUAGE_COMPILE_FLAGS: flags,
      LINK_FLAGS: joinFlags([
        visibilityFlags(settings, 'CUDA', 'CUDA_VISIBILITY_PRESET'),
        joinShellWords(valuesOf(link.options)),
      ]),
      ...values,
    }),
  );
}

type Work = Pick<Step, 'byproducts' | 'responseFile'> & { readonly lines: readonly CommandLine[] };

function byNvcc(settings: Settings, link: DeviceLink, output: Bytes, { objects, cwd }: LinkInputs): Work {
  const { directory, resolver, target } = settings;
  const libraries: Fragment[] = [
    ...link.line.directories.map(({ value }) => raw(`-L${quoteForShell(value)}`)),
    ...librariesOf(link).map(({ kind, value }) => (kind === 'path' ? path(value) : raw(value))),
    raw(directory.text('CMAKE_CUDA_STANDARD_LIBRARIES')),
  ];
  const all = [...objects.map(path), ...libraries];
  const responseFile = isTooLong(all, resolver.project.binaryDir)
    ? { path: `${output}.rsp`, content: { line: words(all), cwd } }
    : undefined;
  const rule = `CMAKE_CUDA_DEVICE_LINK_${target.type === 'EXECUTABLE' ? 'EXECUTABLE' : 'LIBRARY'}`;
  const line = commandOf(settings, link, rule, {
    TARGET: [path(output)],
    OBJECTS: responseFile
      ? [raw(directory.text('CMAKE_CUDA_RESPONSE_FILE_DEVICE_LINK_FLAG')), path(responseFile.path)]
      : words(objects.map(path)),
    LINK_LIBRARIES: responseFile ? '' : words(libraries),
  });
  return { lines: [line], byproducts: [], responseFile };
}

/** Clang has no device link, so the toolkit's programs do what nvcc would have them do. */
function byToolkit(settings: Settings, link: DeviceLink, output: Bytes, { objects }: LinkInputs): Work {
  const { directory, resolver, target } = settings;
  const folder = resolver.objectDirectory(target);
  const names = unique(architecturesOf(settings).map(({ name }) => name));
  if (names.length === 0) {
    const problem = `With Clang, linking the device code of target "${target.name}" needs its CUDA_ARCHITECTURES.`;
    throw new UserError(problem, target.backtrace);
  }
  const [register, fatbin] = ['register', 'fatbin'].map((name) => `${folder}/cmake_cuda_${name}.h`);
  const cubins = names.map((name) => `${folder}/sm_${name}.cubin`);
  const archives = librariesOf(link).flatMap(({ kind, value }) => (kind === 'path' ? [value] : []));
  const links = names.map((name, at) =>
    words([
      literal(directory.text('CMAKE_CUDA_DEVICE_LINKER')),
      literal(`-arch=sm_${name}`),
      ...(at === 0 ? [literal(`--register-link-binaries=${register}`)] : []),
      literal(`-o=${cubins[at]}`),
      ...[...objects, ...archives].map(path),
    ]),
  );
  const images = names.map((name, at) => `--image3=kind=elf,sm=${name},file=${cubins[at]}`);
  const packing = [directory.text('CMAKE_CUDA_FATBINARY'), '-64', '-link', `--embedded-fatbin=${fatbin}`, ...images];
  const stub = commandOf(settings, link, 'CMAKE_CUDA_DEVICE_LINK_COMPILE', {
    SOURCE: [literal(`${directory.text('CMAKE_CUDA_COMPILER_TOOLKIT_LIBRARY_ROOT')}/bin/crt/link.stub`)],
    OBJECT: [path(output)],
    REGISTER_FILE: [literal(`"${register}"`)],
    FATBINARY: [literal(`"${fatbin}"`)],
  });
  return { lines: [...links, words(packing.map(literal)), stub], byproducts: [register, fatbin, ...cubins] };
}

export function planDeviceLink(settings: Settings, link: DeviceLink, inputs: LinkInputs): Step {
  const { properties, resolver, target } = settings;
  const { objects, orderOnly, cwd } = inputs;
  const output = `${resolver.objectDirectory(target)}/${DEVICE_OBJECT}`;
  const { lines, ...work } = (usesClang(settings) ? byToolkit : byNvcc)(settings, link, output, inputs);
  return {
    ...work,
    kind: 'custom',
    commands: lines.map((line) => ({ line, cwd })),
    outputs: [output],
    inputs: unique([...objects, ...link.line.dependencies]),
    orderOnly,
    phony: false,
    pool: properties.get('JOB_POOL_LINK') || undefined,
    description: `Linking CUDA device code ${relativeIfWithin(resolver.project.binaryDir, output)}`,
    target,
    backtrace: target.backtrace,
  };
}
