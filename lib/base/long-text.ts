// Joins millions of short pieces. Held apart, or chained by `+=`, each would take several times its own length.

import type { Bytes } from './bytes';

const PIECES_AT_A_TIME = 1024;

export class LongText {
  private joined: Bytes = '';
  private pieces: Bytes[] = [];

  add(piece: Bytes): void {
    if (this.pieces.push(piece) < PIECES_AT_A_TIME) return;
    this.joined += this.pieces.join('');
    this.pieces = [];
  }

  get text(): Bytes {
    return this.joined + this.pieces.join('');
  }
}
