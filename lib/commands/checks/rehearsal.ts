export class Rehearsal { constructor(..._a: unknown[]) {} guessFrom(..._a: unknown[]): void {} }
