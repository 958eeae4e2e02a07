import type { ConnectionOptions } from '../driver/options.js';
import { decoded, invalidUrl, parseUrl, pasted } from '../driver/url.js';

export interface OracleTarget {
  readonly connectString: string;
  readonly user?: string;
  readonly password?: string;
  /** The folder of tnsnames.ora. */
  readonly configDir?: string;
}

const JDBC = /^jdbc:oracle:(?:thin|oci8?):(?:([^/@]+)\/(.*))?@(.+)$/is;
const HOST_PORT_SID = /^(\[[\da-f:]+\]|[^:/()]+):(\d+):([\w$#.-]+)$/i;

export function oracleTarget(given: string, options: ConnectionOptions): OracleTarget {
  const text = pasted(given);
  const { address, query, ...login } = /^jdbc:/i.test(text) ? jdbcParts(text) : ordinaryParts(text);
  const own = new Map<string, string>();
  // What is left is Easy Connect's, and goes on as it was written.
  const rest = query.split('&').filter((setting) => {
    const [, name, value = ''] = /^(user|password|tns_admin)=(.*)$/is.exec(setting) ?? [];
    if (name) own.set(name.toLowerCase(), value);
    return !name && setting !== '' && !/^(oracle|defaultRowPrefetch)\b/i.test(setting);
  });
  const user = options.user ?? login.user ?? own.get('user');
  const password = options.password ?? login.password ?? own.get('password');
  if (user === undefined || password === undefined) {
    throw invalidUrl('has no user name and password. Put them in, or give the options user and password.');
  }
  const connectString = rest.length > 0 && !address.startsWith('(') ? `${address}?${rest.join('&')}` : address;
  return { connectString, user, password, configDir: own.get('tns_admin') };
}

function jdbcParts(text: string) {
  const [, user, password, target] = JDBC.exec(text) ?? [];
  if (!target) throw invalidUrl('for Oracle has the form jdbc:oracle:thin:@//host:port/service.');
  if (/^ldaps?:/i.test(target)) throw invalidUrl('names an LDAP directory, which oracledb cannot ask. Name the host.');
  const [, address = '', query = ''] = /^(\(.*\)|[^?]*)\??(.*)$/s.exec(target.trim()) ?? [];
  const [, host, port, sid] = HOST_PORT_SID.exec(address) ?? [];
  return {
    user,
    password: password?.replace(/^"(.*)"$/s, '$1'),
    address: host && port && sid ? bySid(host, port, sid) : address,
    query,
  };
}

function ordinaryParts(text: string) {
  const { username, password, hostname, port, pathname, searchParams } = parseUrl(text);
  const sid = searchParams.get('sid');
  const service = decoded(pathname.slice(1));
  if (!hostname || !(sid ?? service))
    throw invalidUrl('for Oracle has the form oracle://user:password@host:port/service.');
  const protocol = searchParams.get('protocol') ?? 'tcp';
  const login = {
    user: searchParams.get('user') ?? decoded(username),
    password: searchParams.get('password') ?? decoded(password),
  };
  for (const name of ['sid', 'protocol', 'user', 'password']) searchParams.delete(name);
  return {
    ...login,
    address: sid
      ? bySid(hostname, port || '1521', sid, protocol)
      : `${protocol}://${hostname}:${port || 1521}/${service}`,
    query: [...searchParams].map((setting) => setting.join('=')).join('&'),
  };
}

/** Easy Connect has no form for a SID. */
function bySid(host: string, port: string, sid: string, protocol = 'tcp'): string {
  const address = `(ADDRESS=(PROTOCOL=${protocol})(HOST=${host.replace(/^\[|\]$/g, '')})(PORT=${port}))`;
  return `(DESCRIPTION=${address}(CONNECT_DATA=(SID=${sid})))`;
}
