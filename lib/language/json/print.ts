// Prints JSON in the layout that string(JSON) gives, which projects compare and write to files.

import { type Bytes, toNative } from '../../base/bytes';
import { isJsonArray, isJsonObject, type Json, sortedMembers } from './parse';

/** An array of simple values stays on one line if that is shorter than this. */
const LINE_LIMIT = 74;
const DIGITS = 17;

function printString(text: Bytes): Bytes {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(toNative(text)).replace(/[\x80-\uffff]/g, escapeUnit);
}

/** As C's %.17g, but always with a point or an exponent. */
function printReal(value: number): Bytes {
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (!Number.isFinite(value)) return `${sign}1e+9999`;
  const [mantissa, power] = Math.abs(value)
    .toExponential(DIGITS - 1)
    .split('e');
  const exponent = Number(power);
  if (exponent < -4 || exponent >= DIGITS) {
    return `${sign}${mantissa.replace(/\.?0*$/, '')}e${power[0]}${power.slice(1).padStart(2, '0')}`;
  }
  const fixed = Math.abs(value)
    .toFixed(DIGITS - 1 - exponent)
    .replace(/(\.\d+?)0+$/, '$1');
  return sign + (fixed.includes('.') ? fixed : `${fixed}.0`);
}

function hasChildren(value: Json): boolean {
  return isJsonArray(value) ? value.length > 0 : isJsonObject(value) && value.size > 0;
}

function printLines(open: string, lines: readonly Bytes[], close: string, indent: string): Bytes {
  return `${open}\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent}${close}`;
}

export function printJson(value: Json, indent = ''): Bytes {
  const inner = `${indent}  `;
  if (isJsonArray(value)) {
    if (value.length === 0) return '[]';
    const elements = value.map((element) => printJson(element, inner));
    const line = value.some(hasChildren) ? undefined : `[ ${elements.join(', ')} ]`;
    return line !== undefined && line.length < LINE_LIMIT ? line : printLines('[', elements, ']', indent);
  }
  if (isJsonObject(value)) {
    if (value.size === 0) return '{}';
    const members = sortedMembers(value).map(([name, member]) => {
      const text = printJson(member, inner);
      return `${printString(name)} : ${text[1] === '\n' ? `\n${inner}` : ''}${text}`;
    });
    return printLines('{', members, '}', indent);
  }
  if (typeof value === 'string') return printString(value);
  return typeof value === 'number' ? printReal(value) : String(value);
}
