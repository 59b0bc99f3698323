export function generate(..._args: unknown[]): void {}
