// Reads one presets file and checks it against the schema. Every error has a line and a column.

import type { Node, ParseError } from 'jsonc-parser';
import { type Bytes, fromNative, isAscii } from '../base/bytes';
import { placeAt, type SourceText } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Files } from '../host/files';
import { sourceTextOf } from '../language/syntax/source-text';
import { NEWEST_VERSION, PRESETS_FILE, type Shape } from './schema';

export type Json = Bytes | number | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

const COMMENTS_SINCE = 10;

function describe(shape: Shape): string {
  if (typeof shape === 'string') return shape === 'null' ? shape : `a ${shape}`;
  if ('oneOf' in shape) return `one of ${shape.oneOf.map((each) => `"${each}"`).join(', ')}`;
  if ('either' in shape) return shape.either.map(describe).join(' or ');
  if ('since' in shape) return describe(shape.shape);
  if ('later' in shape) return describe(shape.later());
  return 'listOf' in shape ? 'an array' : 'an object';
}

function fitsType(shape: Shape, node: Node): boolean {
  if (typeof shape === 'string') return shape === 'anything' || shape === node.type;
  if ('oneOf' in shape) return shape.oneOf.includes(node.value);
  if ('either' in shape) return shape.either.some((each) => fitsType(each, node));
  if ('since' in shape) return fitsType(shape.shape, node);
  if ('later' in shape) return fitsType(shape.later(), node);
  return node.type === ('listOf' in shape ? 'array' : 'object');
}

export class PresetsFile {
  readonly version: number;
  readonly content: JsonObject;
  private readonly source: SourceText;
  private readonly offsets = new Map<Json, number>();

  constructor(
    readonly path: Bytes,
    files: Files,
  ) {
    const { parseTree, findNodeAtLocation, printParseErrorCode } =
      require('jsonc-parser') as typeof import('jsonc-parser');
    this.source = sourceTextOf(path, files.read(path));
    const errors: ParseError[] = [];
    const root = parseTree(this.source.text, errors);
    if (errors.length > 0 || !root) {
      const problem = errors[0]
        ? printParseErrorCode(errors[0].error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase()
        : 'it is empty';
      throw this.errorAt(errors[0]?.offset ?? 0, `This is not valid JSON: ${problem}.`);
    }
    const version = findNodeAtLocation(root, ['version']);
    this.version = version?.value ?? NEWEST_VERSION;
    if (!Number.isInteger(this.version) || this.version < 1 || this.version > NEWEST_VERSION) {
      throw this.errorAt(version?.offset ?? 0, `"version" is a number from 1 to ${NEWEST_VERSION}.`);
    }
    this.content = this.read(PRESETS_FILE, root) as JsonObject;
  }

  /** An error at one of this file's objects or arrays. */
  error(at: Json, message: string): UserError {
    return this.errorAt(this.offsets.get(at) ?? 0, message);
  }

  private errorAt(offset: number, message: string): UserError {
    const place = placeAt(this.source, offset);
    const column = offset - this.source.text.slice(0, offset).lastIndexOf('\n');
    return new UserError(`Line ${place.site.line}, column ${column}: ${message}`, place);
  }

  /** The text is bytes, except for what a \u escape stands for. */
  private bytesOf({ value, offset, length }: Node): Bytes {
    if (isAscii(value)) return value;
    const written = this.source.text.slice(offset, offset + length);
    return JSON.parse(
      written.replace(/\\\\|(?:\\u[\da-f]{4})+/gi, (run) =>
        run === '\\\\' ? run : JSON.stringify(fromNative(JSON.parse(`"${run}"`))).slice(1, -1),
      ),
    );
  }

  private read(shape: Shape, node: Node): Json {
    if (!fitsType(shape, node)) throw this.errorAt(node.offset, `Expected ${describe(shape)}.`);
    if (shape === 'anything') return null;
    if (typeof shape === 'string' || 'oneOf' in shape) return node.type === 'string' ? this.bytesOf(node) : node.value;
    if ('later' in shape) return this.read(shape.later(), node);
    if ('either' in shape) return this.read(shape.either.find((each) => fitsType(each, node)) as Shape, node);
    if ('since' in shape) {
      if (this.version < shape.since)
        throw this.errorAt(node.parent?.offset ?? node.offset, `This needs "version" ${shape.since} or later.`);
      return this.read(shape.shape, node);
    }
    const value =
      'listOf' in shape
        ? (node.children ?? []).map((item) => this.read(shape.listOf, item))
        : this.readObject(shape, node);
    this.offsets.set(value, node.offset);
    return value;
  }

  private readObject(shape: Extract<Shape, { mapOf: Shape } | { fields: unknown }>, node: Node): JsonObject {
    const object: JsonObject = Object.create(null);
    for (const property of node.children ?? []) {
      const [key, value] = property.children as [Node, Node];
      const name = this.bytesOf(key);
      if (name === '$comment' && this.version >= COMMENTS_SINCE) continue;
      if (name in object) throw this.errorAt(key.offset, `"${name}" is given twice.`);
      if ('fields' in shape && !Object.hasOwn(shape.fields, name)) {
        throw this.errorAt(key.offset, `Unknown field "${name}".${didYouMean(name, Object.keys(shape.fields))}`);
      }
      object[name] = this.read('fields' in shape ? shape.fields[name] : shape.mapOf, value);
    }
    const missing = 'fields' in shape && shape.required?.find((name) => !(name in object));
    if (missing) throw this.errorAt(node.offset, `This object needs "${missing}".`);
    return object;
  }
}
