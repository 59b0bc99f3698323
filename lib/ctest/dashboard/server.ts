// Requests to a CDash server, with their retries.

import { type Bytes, trim } from '../../base/bytes';
import { maskCredentials } from '../../base/credentials';
import { UserError } from '../../diagnostics/errors';
import { checkTransferOptions, type TransferOptions } from '../../host/net';
import { type Direction, runCurl } from '../../host/net/curl';
import { sleep } from '../../host/output';
import { isOn } from '../../language/values/truth';
import { numberOf, type Session } from '../session';
import type { Dashboard } from './dashboard';

export type Query = Readonly<Record<string, Bytes | number | undefined>>;

/** Whatever a server says is shown without the characters that a terminal would obey. */
const printable = (text: Bytes): Bytes => trim(text.replace(/[\0-\x1f\x7f]+/g, ' ')).slice(0, 500);

function percentEncoded(text: Bytes): Bytes {
  return text.replace(/[^\w.~-]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

export function queryText(query: Query): Bytes {
  return Object.entries(query)
    .flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${percentEncoded(String(value))}`]))
    .join('&');
}

export function submitUrl(variable: Session['variable']): Bytes | undefined {
  const [user, password, site] = ['_USER', '_PASSWORD', ''].map((part) => variable(`CTEST_DROP_SITE${part}`));
  const login = user ? `${user}${password ? `:${password}` : ''}@` : '';
  const dropped =
    site && `${variable('CTEST_DROP_METHOD') ?? 'http'}://${login}${site}${variable('CTEST_DROP_LOCATION') ?? ''}`;
  return [variable('CTEST_SUBMIT_URL'), dropped].find((url) => url && !url.endsWith('://'));
}

export class Server {
  /** Without its query. */
  readonly address: Bytes;
  readonly query: Bytes;
  private readonly transfer: TransferOptions;

  constructor(
    private readonly dashboard: Dashboard,
    headers: readonly Bytes[],
  ) {
    const { variable, host, options, printer } = dashboard;
    const url = submitUrl(variable);
    if (!url) throw new UserError('There is no server to submit to. Set CTEST_SUBMIT_URL in CTestConfig.cmake.');
    if (!/^https?:\/\//i.test(url))
      throw new UserError(`Submitting needs an http or https URL, not "${maskCredentials(url)}".`);
    [this.address, this.query = ''] = url.split(/\?(.*)/s);
    const tls = (name: string): Bytes | undefined =>
      variable(`CTEST_TLS_${name}`) ?? variable(`CMAKE_TLS_${name}`) ?? host.env.get(`CMAKE_TLS_${name}`);
    this.transfer = {
      headers: ['Expect:', ...options.all('--http-header'), ...headers],
      inactivitySeconds: numberOf(dashboard, 'CTEST_SUBMIT_INACTIVITY_TIMEOUT') ?? 120,
      verifyTls: isOn(tls('VERIFY') ?? 'ON') && !variable('CTEST_CURL_OPTIONS')?.includes('CURLOPT_SSL_VERIFYPEER_OFF'),
      tlsVersion: tls('VERSION'),
      usesHttp10: options.has('--http1.0'),
    };
    checkTransferOptions(this.transfer);
    printer.say(`   SubmitURL: ${maskCredentials(url)}`);
  }

  /** Gives the answer, or undefined once it has said why there is none. `faultIn` finds a refusal in an answer. */
  send(query: Bytes, direction: Direction, faultIn: (answer: Bytes) => Bytes | undefined): Bytes | undefined {
    const { dashboard, transfer } = this;
    const { host, printer, tag } = dashboard;
    const [retries = 0, delay = 0] = ['COUNT', 'DELAY'].map((name) =>
      numberOf(dashboard, `CTEST_SUBMIT_RETRY_${name}`),
    );
    const headers = [...(transfer.headers ?? []), ...(direction.upload ? ['Content-Type: text/xml'] : [])];
    const answerFile = `${tag.folder}/Temporary/LastAnswer.log`;
    host.files.makeDirectory(`${tag.folder}/Temporary`);
    for (let attempt = 0; ; attempt++) {
      const sink = host.files.open(answerFile, 'overwrite');
      const url = query ? `${this.address}?${query}` : this.address;
      const { status, detail } = runCurl(host, url, { ...transfer, headers }, { ...direction, sink });
      sink.close();
      const answer = host.files.read(answerFile);
      const fault = status === 0 ? faultIn(answer) : detail;
      if (fault === undefined) return answer;
      printer.say(`   Submit failed: ${printable(fault)}`, 'stderr');
      if (attempt >= retries) return undefined;
      printer.say(`   Retry submission in ${delay} seconds: Attempt ${attempt + 1} of ${retries}`);
      sleep(delay * 1000);
    }
  }
}
