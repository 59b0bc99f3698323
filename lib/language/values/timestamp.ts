// Dates and times in the formats of string(TIMESTAMP) and file(TIMESTAMP).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { type ZoneTime, zoneAt } from '../../host/time-zone';
import { parseInteger } from './numbers';

interface Moment {
  /** Its UTC fields show the zone's wall clock. */
  readonly clock: Date;
  readonly milliseconds: number;
  readonly zone: ZoneTime;
}

const DAY = 86_400_000;
const UTC: ZoneTime = { name: 'GMT', offsetSeconds: 0 };
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

function padded(value: number, width = 2): Bytes {
  return String(Math.floor(value)).padStart(width, '0');
}

function daysSinceNewYear(clock: Date): number {
  return Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0, 1)) / DAY);
}

/** An ISO week belongs to the year that has its Thursday. */
function isoWeek(clock: Date): number {
  const thursday = new Date(clock.getTime() + (3 - ((clock.getUTCDay() + 6) % 7)) * DAY);
  return daysSinceNewYear(thursday) / 7 + 1;
}

function offsetText(seconds: number): Bytes {
  const minutes = Math.abs(seconds) / 60;
  return (seconds < 0 ? '-' : '+') + padded(minutes / 60) + padded(minutes % 60);
}

const FIELDS: Readonly<Record<string, (moment: Moment) => Bytes>> = {
  '%': () => '%',
  a: ({ clock }) => WEEKDAYS[clock.getUTCDay()].slice(0, 3),
  A: ({ clock }) => WEEKDAYS[clock.getUTCDay()],
  b: ({ clock }) => MONTHS[clock.getUTCMonth()].slice(0, 3),
  B: ({ clock }) => MONTHS[clock.getUTCMonth()],
  d: ({ clock }) => padded(clock.getUTCDate()),
  f: ({ milliseconds }) => padded((milliseconds % 1000) * 1000, 6),
  H: ({ clock }) => padded(clock.getUTCHours()),
  I: ({ clock }) => padded(clock.getUTCHours() % 12 || 12),
  j: ({ clock }) => padded(daysSinceNewYear(clock) + 1, 3),
  m: ({ clock }) => padded(clock.getUTCMonth() + 1),
  M: ({ clock }) => padded(clock.getUTCMinutes()),
  s: ({ milliseconds }) => padded(milliseconds / 1000, 1),
  S: ({ clock }) => padded(clock.getUTCSeconds()),
  U: ({ clock }) => padded((daysSinceNewYear(clock) + 7 - clock.getUTCDay()) / 7),
  V: ({ clock }) => padded(isoWeek(clock)),
  w: ({ clock }) => String(clock.getUTCDay()),
  y: ({ clock }) => padded(clock.getUTCFullYear() % 100),
  Y: ({ clock }) => String(clock.getUTCFullYear()),
  z: ({ zone }) => offsetText(zone.offsetSeconds),
  Z: ({ zone }) => zone.name,
};

/** `milliseconds` count from 1970. An empty format stands for ISO 8601. */
export function formatTimestamp(host: Host, milliseconds: number, format: Bytes, utc: boolean): Bytes {
  const zone = utc ? UTC : zoneAt(host, Math.floor(milliseconds / 1000));
  const moment = { clock: new Date(milliseconds + zone.offsetSeconds * 1000), milliseconds, zone };
  const layout = format || `%Y-%m-%dT%H:%M:%S${utc ? 'Z' : ''}`;
  return layout.replace(/%(.)/gs, (whole, letter: string) => FIELDS[letter]?.(moment) ?? whole);
}

/** Milliseconds since 1970: now, unless SOURCE_DATE_EPOCH fixes the time for a reproducible build. */
export function currentTime(host: Host): number {
  const fixed = host.variable('SOURCE_DATE_EPOCH');
  if (!fixed) return host.journal?.time(host.world.now()) ?? host.world.now();
  const seconds = parseInteger(fixed);
  if (seconds === undefined) throw new UserError(`SOURCE_DATE_EPOCH must be a number of seconds, not "${fixed}".`);
  return seconds * 1000;
}
