// The local time zone of a host, whose TZ variable may differ from this process's.

import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import { runProgram } from './process';

export interface ZoneTime {
  /** An abbreviation such as CET. */
  readonly name: Bytes;
  /** East of Greenwich. */
  readonly offsetSeconds: number;
}

/** JavaScript knows neither POSIX rules such as EST5EDT,M3.2.0,M11.1.0 nor most abbreviations; date(1) does. */
function askDate(host: Host, seconds: number): ZoneTime | undefined {
  const date = ['/bin/date', '/usr/bin/date'].find((path) => host.files.exists(path)) ?? 'date';
  const moment = process.platform === 'linux' ? ['-d', `@${seconds}`] : ['-r', String(seconds)];
  const answer = /^([-+])(\d\d)(\d\d) (.*)/.exec(
    runProgram(host, [date, ...moment, '+%z %Z'], { readOnly: true }).stdout,
  );
  if (!answer) return undefined;
  const [, sign, hours, minutes, name] = answer;
  return { name, offsetSeconds: (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes)) };
}

/** The zone in force `seconds` after 1970 began. No process starts unless TZ is set or the name is read. */
export function zoneAt(host: Host, seconds: number): ZoneTime {
  const named = host.env.has('TZ') || process.env.TZ !== undefined ? askDate(host, seconds) : undefined;
  return (
    named ?? {
      offsetSeconds: -60 * new Date(seconds * 1000).getTimezoneOffset(),
      get name(): Bytes {
        return askDate(host, seconds)?.name ?? '';
      },
    }
  );
}
