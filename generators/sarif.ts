// Errors and warnings as a SARIF 2.1.0 log, which editors and code review sites read.

import { type Bytes, toValidUtf8 } from '../lib/base/bytes';
import { type Site, sitesOf } from '../lib/diagnostics/backtrace';
import type { Diagnostic } from '../lib/diagnostics/reporter';
import { CMAKE_VERSION } from '../lib/language/version';

/** With CMake's names, by which users filter. */
const RULES = {
  warning: { id: 'CMake.Warning', name: 'CMake Warning' },
  error: { id: 'CMake.FatalError', name: 'CMake Error' },
} as const;

function locationOf({ source, line }: Site): object {
  const escaped = (byte: Bytes): string => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  const uri = source.path.replace(/[^\w/.~+@,=-]/g, escaped);
  return { physicalLocation: { artifactLocation: { uri }, region: line > 0 ? { startLine: line } : undefined } };
}

export function sarifLog(diagnostics: readonly Diagnostic[]): Bytes {
  const severities = [...new Set(diagnostics.map(({ severity }) => severity))];
  const results = diagnostics.map(({ severity, message, backtrace }) => {
    const locations = sitesOf(backtrace).map(locationOf);
    return {
      level: severity,
      ruleId: RULES[severity].id,
      ruleIndex: severities.indexOf(severity),
      message: { text: message },
      locations: locations.length > 0 ? locations.slice(0, 1) : undefined,
      stacks: locations.length > 1 ? [{ frames: locations.map((location) => ({ location })) }] : undefined,
    };
  });
  const driver = { name: 'CMake', version: CMAKE_VERSION, rules: severities.map((severity) => RULES[severity]) };
  const log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, results }],
  };
  return toValidUtf8(`${JSON.stringify(log, undefined, 2)}\n`);
}
