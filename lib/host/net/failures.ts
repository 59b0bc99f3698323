// The ways in which a transfer fails, with the numbers and words of libcurl, which projects test for.

export const TRANSFER_FAILURES = {
  protocol: [1, 'Unsupported protocol'],
  badUrl: [3, 'URL using bad/illegal format or missing URL'],
  unknownHost: [6, 'Could not resolve hostname'],
  noConnection: [7, 'Could not connect to server'],
  httpError: [22, 'HTTP response code said error'],
  cannotWrite: [23, 'Failed writing received data to disk/application'],
  timeout: [28, 'Timeout was reached'],
  tlsHandshake: [35, 'SSL connect error'],
  cannotRead: [37, 'Could not read a file:// file'],
  redirects: [47, 'Number of redirects hit maximum amount'],
  receive: [56, 'Failure when receiving data from the peer'],
  badCertificate: [60, 'SSL peer certificate or SSH remote key was not OK'],
} as const;

export type FailureName = keyof typeof TRANSFER_FAILURES;

export class TransferFailure extends Error {
  constructor(
    readonly failure: FailureName,
    detail: string,
  ) {
    super(detail);
  }
}
