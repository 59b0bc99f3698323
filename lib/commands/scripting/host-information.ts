// cmake_host_system_information() and site_name().

import { type Bytes, fromNative, trim } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import { hostName, loadOs, memorySizes, Processors, qualifiedHostName } from '../../host/system-facts';
import { command, form, overloaded } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import { REGISTRY_VIEW, REGISTRY_VIEWS } from '../find/places';
import { readOsRelease } from './os-release';

type Fact = (host: Host) => Bytes | number;

const VENDORS: Readonly<Record<string, Bytes>> = {
  GenuineIntel: 'Intel Corporation',
  AuthenticAMD: 'Advanced Micro Devices',
  HygonGenuine: 'Chengdu Haiguang IC Design Co., Ltd.',
};

function ofProcessors(read: (processors: Processors) => Bytes | number): Fact {
  return (host) => read(new Processors(host));
}

const cpuField = (name: Bytes): Fact => ofProcessors((processors) => processors.field(name));
const cpuFlag = (flag: Bytes): Fact => ofProcessors((processors) => Number(processors.hasFlag(flag)));
const cacheSize = ofProcessors((processors) => Number.parseInt(processors.field('cache size'), 10) || 0);

/** The part of a locale's name such as en_US.ISO-8859-1 that says its encoding. */
function localeCharset({ env }: Host): Bytes {
  const locale = env.get('LC_ALL') || env.get('LC_CTYPE') || env.get('LANG') || '';
  return (/\.([^@]+)/.exec(locale)?.[1] ?? 'UTF-8').replace(/^utf-?8$/i, 'UTF-8');
}

const FACTS: Readonly<Record<string, Fact>> = {
  NUMBER_OF_LOGICAL_CORES: ofProcessors((processors) => processors.logicalCores),
  NUMBER_OF_PHYSICAL_CORES: ofProcessors((processors) => processors.physicalCores),
  HOSTNAME: hostName,
  FQDN: qualifiedHostName,
  TOTAL_VIRTUAL_MEMORY: (host) => memorySizes(host).totalVirtual,
  AVAILABLE_VIRTUAL_MEMORY: (host) => memorySizes(host).availableVirtual,
  TOTAL_PHYSICAL_MEMORY: (host) => memorySizes(host).totalPhysical,
  AVAILABLE_PHYSICAL_MEMORY: (host) => memorySizes(host).availablePhysical,
  IS_64BIT: () => Number(/64|s390x/.test(loadOs().arch())),
  HAS_FPU: cpuFlag('fpu'),
  HAS_MMX: cpuFlag('mmx'),
  // CMake reports these three as absent on Linux, whatever the processor.
  HAS_MMX_PLUS: () => 0,
  HAS_SSE_FP: () => 0,
  HAS_SSE_MMX: () => 0,
  HAS_SSE: cpuFlag('sse'),
  HAS_SSE2: cpuFlag('sse2'),
  HAS_AMD_3DNOW: cpuFlag('3dnow'),
  HAS_AMD_3DNOW_PLUS: cpuFlag('3dnowext'),
  HAS_IA64: cpuFlag('ia64'),
  HAS_SERIAL_NUMBER: cpuFlag('pn'),
  HAS_APIC: cpuFlag('apic'),
  HAS_L1_CACHE: (host) => Number(cacheSize(host) !== 0),
  PROCESSOR_SERIAL_NUMBER: cpuField('Serial'),
  PROCESSOR_NAME: ofProcessors((processors) => processors.model),
  PROCESSOR_DESCRIPTION: ofProcessors((processors) => `${processors.physicalCores} core ${processors.model}`),
  PROCESSOR_APIC_ID: cpuField('apicid'),
  PROCESSOR_CACHE_SIZE: cacheSize,
  PROCESSOR_CLOCK_FREQUENCY: ofProcessors((processors) => Math.fround(Number(processors.field('cpu MHz'))).toFixed(6)),
  FAMILY_ID: cpuField('cpu family'),
  MODEL_ID: cpuField('model'),
  MODEL_NAME: ofProcessors((processors) => processors.model),
  VENDOR_ID: ofProcessors((processors) => VENDORS[processors.field('vendor_id')] ?? 'Unknown Manufacturer'),
  VENDOR_STRING: cpuField('vendor_id'),
  LOCALE_CHARSET: localeCharset,
  OS_NAME: () => fromNative(loadOs().type()),
  OS_RELEASE: () => fromNative(loadOs().release()),
  OS_VERSION: () => fromNative(loadOs().version()),
  OS_PLATFORM: () => fromNative(loadOs().machine()),
};

function answer(key: Bytes, output: Bytes, cx: Context): Bytes | number {
  if (Object.hasOwn(FACTS, key)) return FACTS[key](cx.host);
  if (!key.startsWith('DISTRIB_')) throw new UserError(`Unknown key "${key}".${didYouMean(key, Object.keys(FACTS))}`);
  const release = readOsRelease(cx);
  if (key !== 'DISTRIB_INFO') return release.get(key.slice('DISTRIB_'.length)) ?? '';
  for (const [name, value] of release) cx.set(`${output}_${name}`, value);
  return [...release.keys()]
    .map((name) => `${output}_${name}`)
    .sort()
    .join(';');
}

const REGISTRY = {
  VALUE: 'value <name>: Gives this value of the key.',
  VALUE_NAMES: 'flag: Lists the names of its values.',
  SUBKEYS: 'flag: Lists its keys.',
  VIEW: REGISTRY_VIEW.REGISTRY_VIEW,
  SEPARATOR: 'value <text>: Goes between the parts of a value.',
  ERROR_VARIABLE: 'value <out>: Gets what went wrong.',
} as const;

/** Only Windows has a registry, so a well-formed query finds nothing. */
function queryRegistry(args: readonly Bytes[], cx: Context): void {
  const { VALUE, VALUE_NAMES, SUBKEYS, VIEW, ERROR_VARIABLE } = parseStrictly(REGISTRY, args, 5);
  if ([VALUE, VALUE_NAMES, SUBKEYS].filter(Boolean).length > 1) {
    throw new UserError('Give at most one of VALUE, VALUE_NAMES and SUBKEYS.');
  }
  if (VIEW && !REGISTRY_VIEWS.includes(VIEW)) throw new UserError(`VIEW needs one of ${REGISTRY_VIEWS.join(', ')}.`);
  if (ERROR_VARIABLE) cx.set(ERROR_VARIABLE, 'Only Windows has a registry.');
  cx.set(args[1], '');
}

export const hostSystemInformation = overloaded<Context>('Asks about the machine that runs tsmake.', [
  form(
    `RESULT <out> QUERY ${oneOf([...Object.keys(FACTS), 'DISTRIB_INFO'])}...`,
    'Lists facts. DISTRIB_<name> reads os-release.',
    ([, output, , ...keys], cx) => cx.set(output, keys.map((key) => answer(key, output, cx)).join(';')),
  ),
  form('RESULT <out> QUERY WINDOWS_REGISTRY <key>', "Reads Windows' registry.", REGISTRY, queryRegistry),
]);

export const siteName = command<Context>('<new entry>', "Keeps the machine's name in the cache.", (args, cx) => {
  if (cx.get(args[0]) !== undefined) return;
  const program = cx.isTrue('HOSTNAME') ? splitShellWords(cx.text('HOSTNAME')) : [];
  const name = program.length > 0 ? trim(runProgram(cx.host, program).stdout).split(/[ \t-\r]/, 1)[0] : hostName();
  cx.setCache(args[0], name || 'unknown', 'STRING', 'The name of the computer that runs the build.');
});
