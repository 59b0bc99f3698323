// MD5 (RFC 1321) for short texts. Most runs hash a few names, and loading node:crypto would take longer than that.

import type { Bytes } from './bytes';

const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const SINES = Int32Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32);
/** Of each round: the word that its first step reads, and how far each step moves on. */
const FIRST_WORD = [0, 1, 5, 0];
const STRIDE = [1, 5, 3, 7];

function mix(round: number, b: number, c: number, d: number): number {
  if (round === 0) return (b & c) | (~b & d);
  if (round === 1) return (d & b) | (~d & c);
  return round === 2 ? b ^ c ^ d : c ^ (b | ~d);
}

function paddedWords(text: Bytes): Int32Array {
  const words = new Int32Array((((text.length + 8) >> 6) + 1) * 16);
  for (let at = 0; at < text.length; at++) words[at >> 2] |= text.charCodeAt(at) << (at * 8);
  words[text.length >> 2] |= 0x80 << (text.length * 8);
  words[words.length - 2] = text.length * 8;
  return words;
}

export function md5(text: Bytes): Bytes {
  const words = paddedWords(text);
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  for (let block = 0; block < words.length; block += 16) {
    let [a, b, c, d] = state;
    for (let step = 0; step < 64; step++) {
      const round = step >> 4;
      const word = words[block + ((FIRST_WORD[round] + step * STRIDE[round]) & 15)];
      const sum = (a + mix(round, b, c, d) + SINES[step] + word) | 0;
      const rotation = ROTATIONS[round * 4 + (step & 3)];
      a = d;
      d = c;
      c = b;
      b = (b + ((sum << rotation) | (sum >>> (32 - rotation)))) | 0;
    }
    state.set([state[0] + a, state[1] + b, state[2] + c, state[3] + d]);
  }
  const digest = Buffer.alloc(16);
  for (let at = 0; at < 4; at++) digest.writeInt32LE(state[at], at * 4);
  return digest.toString('hex');
}
