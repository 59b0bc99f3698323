// Facts about the machine's processors, memory and name.

import { type Bytes, fromNative, trim } from '../base/bytes';
import type { Host } from './host';
import { runProgram } from './process';

export function loadOs(): typeof import('node:os') {
  return require('node:os');
}

/** Every value of each `name: value` line in a file under /proc. Other systems have none. */
function readProcTable(host: Host, path: Bytes): Map<Bytes, Bytes[]> {
  const table = new Map<Bytes, Bytes[]>();
  for (const [, name, value] of (host.files.readIfReadable(path) ?? '').matchAll(/^([^:\n]+):(.*)$/gm)) {
    const values = table.get(trim(name)) ?? [];
    values.push(trim(value));
    table.set(trim(name), values);
  }
  return table;
}

export class Processors {
  private readonly table: Map<Bytes, Bytes[]>;

  constructor(host: Host) {
    this.table = readProcTable(host, '/proc/cpuinfo');
  }

  /** Of the first processor. */
  field(name: Bytes): Bytes {
    return this.table.get(name)?.[0] ?? '';
  }

  hasFlag(flag: Bytes): boolean {
    return this.field('flags').split(' ').includes(flag);
  }

  get logicalCores(): number {
    return this.table.get('processor')?.length ?? Math.max(loadOs().cpus().length, 1);
  }

  get physicalCores(): number {
    const sockets = new Set(this.table.get('physical id')).size;
    return sockets * Number(this.field('cpu cores')) || this.logicalCores;
  }

  /** All that -march=native could depend on. Empty if the system does not say. */
  get capabilities(): Bytes {
    const lasting = [...this.table].filter(
      ([name]) => !/mhz|bogomips|clock|^processor$|id$/i.test(name) || name === 'vendor_id',
    );
    return lasting.map(([name, values]) => `${name}:${[...new Set(values)]}`).join('\n');
  }

  get model(): Bytes {
    return this.field('model name') || fromNative(loadOs().cpus()[0]?.model ?? '');
  }
}

/** In MiB. "Virtual" memory is swap space, and what the system caches counts as available. */
export function memorySizes(host: Host): Record<`${'total' | 'available'}${'Physical' | 'Virtual'}`, number> {
  const table = readProcTable(host, '/proc/meminfo');
  const sum = (...names: Bytes[]): number =>
    Math.floor(names.reduce((total, name) => total + Number.parseInt(table.get(name)?.[0] ?? '0', 10), 0) / 1024);
  return {
    totalPhysical: sum('MemTotal') || Math.floor(loadOs().totalmem() / 2 ** 20),
    availablePhysical: sum('MemFree', 'Buffers', 'Cached') || Math.floor(loadOs().freemem() / 2 ** 20),
    totalVirtual: sum('SwapTotal'),
    availableVirtual: sum('SwapFree'),
  };
}

export function userId(): number {
  return process.geteuid?.() ?? 0;
}

export function groupId(): number {
  return process.getgid?.() ?? 0;
}

export function processId(): number {
  return process.pid;
}

/** All that a run can learn of its process and machine without a file or a program. */
export function describeProcess(): unknown[] {
  const os = loadOs();
  return [
    process.execPath,
    process.version,
    userId(),
    os.hostname(),
    os.release(),
    os.version(),
    os.availableParallelism(),
  ];
}

export function hostName(): Bytes {
  return fromNative(loadOs().hostname());
}

/** Node.js has no synchronous name look-up, so this asks hostname(1). */
export function qualifiedHostName(host: Host): Bytes {
  const { status, stdout } = runProgram(host, ['hostname', '-f'], { readOnly: true });
  const name = trim(stdout);
  return status === 0 && name.startsWith(hostName()) ? name : hostName();
}
