// Chooses a proxy from the environment variables that curl reads.

import { TransferFailure } from './failures';

function isExempt({ hostname }: URL, exemptions: string): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  const names = exemptions.toLowerCase().match(/[^\s,]+/g) ?? [];
  return names
    .map((name) => name.replace(/^\./, ''))
    .some((name) => name === '*' || host === name || host.endsWith(`.${name}`));
}

export function proxyFor(url: URL, env: Readonly<Record<string, string>>): URL | undefined {
  // HTTP_PROXY in upper case is not read: under CGI, a request's headers can set it.
  const own = url.protocol === 'https:' ? env.https_proxy || env.HTTPS_PROXY : env.http_proxy;
  const setting = own || env.all_proxy || env.ALL_PROXY;
  if (!setting || isExempt(url, env.no_proxy || env.NO_PROXY || '')) return undefined;
  const proxy = new URL(setting.includes('://') ? setting : `http://${setting}`);
  if (/^https?:$/.test(proxy.protocol)) return proxy;
  throw new TransferFailure('protocol', `tsmake supports only HTTP and HTTPS proxies, not ${proxy.protocol}`);
}
