// Escaped characters, content that depends on where it is used, and evaluating a result again.

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { splitList } from '../../language/values/lists';
import { type GenexContext, headOf } from '../context';
import { evaluateText } from '../evaluate';
import { requireTarget } from '../lookup';
import type { GenexNode, NodeTable } from '../node';
import { hasGenex } from '../parse';

function character(text: Bytes): GenexNode {
  return { arity: [0, Infinity], evaluate: () => text };
}

const CONTENT: GenexNode = { arity: [1, 1], keepsCommas: true, evaluate: (args) => args[0] };

/** Custom commands take these off before they evaluate an argument. */
const COMMAND_ONLY: GenexNode = {
  arity: [0, Infinity],
  evaluateLazily() {
    throw new UserError('It can only be the outermost expression in an argument of a custom command.');
  },
};

function evaluateAgain(text: Bytes, cx: GenexContext): Bytes {
  if (!hasGenex(text)) return text;
  const property = `GENEX_EVAL:${text}`;
  for (let frame = cx.frame; frame; frame = frame.parent) {
    if (frame.property === property && frame.target === cx.head) {
      throw new UserError('Its result holds the expression itself, so evaluating it would never end.');
    }
  }
  return evaluateText(text, { ...cx, frame: { target: headOf(cx), property, parent: cx.frame } });
}

export const OUTPUT_NODES: NodeTable = {
  'ANGLE-R': character('>'),
  COMMA: character(','),
  SEMICOLON: character(';'),
  QUOTE: character('"'),
  BUILD_INTERFACE: CONTENT,
  BUILD_LOCAL_INTERFACE: CONTENT,
  INSTALL_INTERFACE: { arity: [1, Infinity], evaluateLazily: () => '' },
  INSTALL_PREFIX: {
    arity: [0, Infinity],
    evaluate(_, cx) {
      if (cx.installPrefix !== undefined) return cx.installPrefix;
      throw new UserError('It has a value only while installing. Put it inside $<INSTALL_INTERFACE:...>.');
    },
  },
  OUTPUT_CONFIG: COMMAND_ONLY,
  COMMAND_CONFIG: COMMAND_ONLY,
  SHELL_PATH: {
    arity: [1, 1],
    evaluate([list]) {
      const paths = splitList(list);
      const bad = paths.length === 0 ? '' : paths.find((path) => !isAbsolute(path));
      if (bad !== undefined) throw new UserError(`"${bad}" is not an absolute path.`);
      return paths.join(':');
    },
  },
  GENEX_EVAL: { arity: [1, 1], keepsCommas: true, evaluate: ([text], cx) => evaluateAgain(text, cx) },
  TARGET_GENEX_EVAL: {
    arity: [2, 2],
    keepsCommas: true,
    evaluate([name, text], cx) {
      const target = requireTarget(name, cx.directory);
      return evaluateAgain(text, { ...cx, head: target, current: target });
    },
  },
};
