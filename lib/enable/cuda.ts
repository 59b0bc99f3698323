// What enabling CUDA needs besides its compiler: the host compiler, the toolkit and the architectures.

import { nvccSetting, toolkitIncludes } from '../../toolchains/compilers/nvcc';
import { optionValues } from '../../toolchains/driver-output';
import { CUDA } from '../../toolchains/languages/cuda';
import type { Variables } from '../../toolchains/variables';
import { type Bytes, upper } from '../base/bytes';
import { basename, dirname, normalize } from '../base/paths';
import { quoteForShell, splitShellWords } from '../base/shell';
import { FatalError } from '../diagnostics/errors';
import { runProgram } from '../host/process';
import type { Context } from '../model/context';
import { report } from '../model/messages';
import { initialFlags } from './language-rules';
import { findCompiler } from './locate';
import { setAdvanced } from './saved-facts';

const HOST = 'CMAKE_CUDA_HOST_COMPILER';
const ARCHITECTURES = 'CMAKE_CUDA_ARCHITECTURES';

/** All that the program prints, if it succeeds. */
function ask(cx: Context, command: readonly Bytes[]): Bytes | undefined {
  const { status, stdout, stderr } = runProgram(cx.host, command, { readOnly: true });
  return status === 0 ? stdout + stderr : undefined;
}

const isClang = (path: Bytes): boolean => basename(path).includes('clang');

/** Empty if nvcc is to choose. The environment wins over the variable. */
function hostCompiler(cx: Context): Bytes {
  const named = cx.host.env.get('CUDAHOSTCXX') || cx.text(HOST);
  return named && (cx.host.which(named) ?? named);
}

function userFlags(cx: Context): Bytes[] {
  return splitShellWords(cx.get('CMAKE_CUDA_FLAGS') ?? initialFlags(cx, 'CMAKE_CUDA_FLAGS', CUDA.flagsEnv));
}

/** The nvcc of the toolkit that Clang is to use. */
function nvccForClang(cx: Context): Bytes | undefined {
  const { env } = cx.host;
  const given = userFlags(cx)
    .findLast((flag) => flag.startsWith('--cuda-path='))
    ?.split('=')[1];
  const root = given || cx.text('CUDAToolkit_ROOT') || env.get('CUDAToolkit_ROOT') || env.get('CUDA_PATH');
  return root
    ? cx.host.which(`${root}/bin/nvcc`)
    : (cx.host.which('nvcc') ?? cx.host.which('/usr/local/cuda/bin/nvcc'));
}

/** What nvcc would run to build a program. */
function dryRun(cx: Context, nvcc: readonly Bytes[]): Bytes | undefined {
  return ask(cx, [...nvcc, '--dryrun', '-x', 'cu', '/dev/null']);
}

function rootOf(cx: Context, nvcc: Bytes, plan: Bytes): Bytes {
  const top = /^#\$ TOP=(.*)/m.exec(plan)?.[1] ?? dirname(dirname(nvcc));
  return cx.files.realPath(top) ?? normalize(top);
}

/** Call once the compiler is located. Returns the shell text that follows it in a question. */
export function prepareCuda(cx: Context): Bytes {
  const fromEnvironment = cx.host.env.get('CUDAARCHS');
  if (fromEnvironment && cx.get(ARCHITECTURES) === undefined)
    cx.setCache(ARCHITECTURES, fromEnvironment, 'STRING', 'CUDA architectures');
  const host = hostCompiler(cx);
  if (host === '' || isClang(cx.text('CMAKE_CUDA_COMPILER'))) return '';
  if (!cx.files.exists(host))
    throw new FatalError(`The CUDA host compiler "${host}" is not a program. Correct ${HOST} or CUDAHOSTCXX.`);
  cx.set(HOST, host);
  return quoteForShell(`-ccbin=${host}`);
}

/** As CMAKE_CUDA_ARCHITECTURES_ALL and its kin have them: real code for each, and virtual code for the last too. */
function architectureFacts(cx: Context, nvcc: Bytes, root: Bytes): Variables {
  const numbers = (text: Bytes = ''): number[] => [...new Set(text.match(/\d+\b/g)?.map(Number))].sort((a, b) => a - b);
  const spell = (list: number[]): Bytes => list.map((each) => `${each}-real`).join(';');
  const all = numbers(ask(cx, [nvcc, '--list-gpu-code']));
  const major = all.filter((each, at) => at === 0 || each % 10 === 0);
  return {
    [`${ARCHITECTURES}_ALL`]: spell(all).replace(/-real$/, ''),
    [`${ARCHITECTURES}_ALL_MAJOR`]: spell(major).replace(/-real$/, ''),
    [`${ARCHITECTURES}_NATIVE`]: spell(numbers(ask(cx, [`${root}/bin/__nvcc_device_query`]))),
  };
}

/** Saved with a compiler that has been identified as `id`. Also gives CMAKE_CUDA_ARCHITECTURES its default. */
export function cudaFacts(cx: Context, id: Bytes): Variables {
  const compiler = cx.text('CMAKE_CUDA_COMPILER');
  const isNvcc = id === 'NVIDIA';
  if (!isNvcc && id !== 'Clang') {
    const said = runProgram(cx.host, [compiler, ...checkingOptions(cx, compiler)], { readOnly: true }).stderr;
    throw new FatalError(`The CUDA compiler "${compiler}" is neither a working nvcc nor Clang. It said:\n  ${said}`);
  }
  const nvcc = isNvcc ? compiler : nvccForClang(cx);
  if (!nvcc)
    throw new FatalError("Clang needs NVIDIA's CUDA toolkit. Install it, or name its folder in CUDAToolkit_ROOT.");
  const start = [nvcc, ...(isNvcc ? splitShellWords(cx.text('CMAKE_CUDA_COMPILER_ARG1')) : []), ...hostOptions(cx)];
  // If the flags are at fault, the first build will say so.
  const plan = (isNvcc && dryRun(cx, [...start, ...userFlags(cx)])) || dryRun(cx, start) || '';
  const root = rootOf(cx, nvcc, plan);
  const link = splitShellWords(plan.match(/^#\$ .* -Wl,--start-group .*/gm)?.at(-1) ?? '').slice(1);
  const runtime = link.includes('-lcudart') ? 'shared' : link.includes('-lcudart_static') ? 'static' : 'none';
  const libraryFolders = optionValues(nvccSetting(plan, 'LIBRARIES'), '-L').map(normalize);
  const ownFolders = ['lib64', 'lib'].map((name) => `${root}/${name}`).filter((each) => cx.files.isDirectory(each));
  const standard = /cudafe\+\+ .*?--c\+\+(\d\d)/.exec(plan)?.[1];

  const byDefault = /-arch compute_(\w+)/.exec(plan)?.[1];
  if (byDefault && cx.text(ARCHITECTURES) === '' && (!isNvcc || cx.policy('CMP0104')))
    cx.setCache(ARCHITECTURES, byDefault, 'STRING', 'CUDA architectures');
  return {
    [HOST]: isNvcc ? cx.text(HOST) : '',
    CMAKE_CUDA_HOST_LINK_LAUNCHER: isNvcc ? (cx.host.which(link[0] ?? '') ?? link[0]) : '',
    CMAKE_CUDA_HOST_IMPLICIT_LINK_DIRECTORIES: (isNvcc ? libraryFolders : ownFolders.slice(0, 1)).join(';'),
    CMAKE_CUDA_TOOLKIT_INCLUDE_DIRECTORIES: isNvcc ? toolkitIncludes(plan).join(';') : `${root}/include`,
    CMAKE_CUDA_COMPILER_TOOLKIT_ROOT: root,
    CMAKE_CUDA_COMPILER_TOOLKIT_LIBRARY_ROOT: root,
    CMAKE_CUDA_COMPILER_LIBRARY_ROOT: root,
    CMAKE_CUDA_COMPILER_TOOLKIT_VERSION: / V([\d.]+)/.exec(ask(cx, [nvcc, '--version']) ?? '')?.[1],
    CMAKE_CUDA_DEVICE_LINKER: `${root}/bin/nvlink`,
    CMAKE_CUDA_FATBINARY: `${root}/bin/fatbinary`,
    CMAKE_CUDA_RUNTIME_LIBRARY_DEFAULT: upper(isNvcc ? runtime : 'static'),
    ...(isNvcc && standard ? { 'CMAKE_{L}_STANDARD_COMPUTED_DEFAULT': standard } : {}),
    ...architectureFacts(cx, nvcc, root),
  };
}

function hostOptions(cx: Context): Bytes[] {
  const host = hostCompiler(cx);
  return host ? [`-ccbin=${host}`] : [];
}

/** They have the compiler read the toolkit's headers, which refuse a host compiler that they do not support. */
function checkingOptions(cx: Context, compiler: Bytes): Bytes[] {
  const flags = userFlags(cx);
  if (!isClang(compiler)) return [...hostOptions(cx), ...flags, '-M', '-x', 'cu', '/dev/null'];
  const nvcc = nvccForClang(cx);
  const toolkit = nvcc ? [`--cuda-path=${rootOf(cx, nvcc, dryRun(cx, [nvcc]) ?? '')}`] : [];
  return [...toolkit, ...flags, '--cuda-host-only', '-M', '-x', 'cuda', '/dev/null'];
}

/** For check_language(). */
export function workingCudaCompiler(cx: Context): Bytes | undefined {
  const compiler = findCompiler(cx, CUDA);
  if (!compiler) return undefined;
  const command = [compiler.path, ...splitShellWords(compiler.arguments), ...checkingOptions(cx, compiler.path)];
  return ask(cx, command) === undefined ? undefined : compiler.path;
}

/** For check_language(), once it has found a compiler. */
export function noteHostCompiler(cx: Context): void {
  const host = hostCompiler(cx);
  if (!host) return;
  report(cx, 'STATUS', `Looking for a CUDA host compiler - ${host}`);
  setAdvanced(cx, HOST, host, 'FILEPATH', 'CUDA host compiler');
}
