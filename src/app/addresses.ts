/** Where GitHub is, and whether it can reach an address. */
import { BlockList, isIP } from 'node:net';

export interface GitHubAddress {
  readonly webUrl: string;
  readonly apiUrl: string;
  /** An Enterprise Server, which may well reach a private network. */
  readonly isSelfHosted: boolean;
}

const LOOPBACK = subnets('127.0.0.0/8', '0.0.0.0/8', '::1/128', '::/128');
const PRIVATE = subnets(
  '10.0.0.0/8',
  '100.64.0.0/10',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  'fc00::/7',
  'fe80::/10',
);

export function githubAt(host = 'github.com', protocol = 'https'): GitHubAddress {
  const cloud = /^(?:api\.)?(github\.com|[^.]+\.ghe\.com)$/i.exec(host)?.[1];
  if (cloud) return { webUrl: `https://${cloud}`, apiUrl: `https://api.${cloud}`, isSelfHosted: false };
  return { webUrl: `${protocol}://${host}`, apiUrl: `${protocol}://${host}/api/v3`, isSelfHosted: true };
}

/** Judged by the address alone: a firewall may still be in the way. */
export function mayReach({ isSelfHosted }: GitHubAddress, url: string): boolean {
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  if (!isIP(host)) return !/(^|\.)localhost$/.test(host) && (isSelfHosted || !/^[^.]*$|\.(local|internal)$/.test(host));
  return !LOOPBACK.check(host, familyOf(host)) && (isSelfHosted || !PRIVATE.check(host, familyOf(host)));
}

function subnets(...ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const [address = '', bits] of ranges.map((range) => range.split('/'))) {
    list.addSubnet(address, Number(bits), familyOf(address));
  }
  return list;
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}
