/** What a host's `config.json` says of Zulip servers. A static host may answer with anything. */
export interface HostServers {
  servers?: unknown;
  demo?: unknown;
}

/** Whether a host's gateway and relay serve a Zulip server. Its demo goes by two names. */
export function serves({ servers, demo }: HostServers, server: string): boolean {
  const byNumber = (origin: unknown) => String(origin).replace("//localhost:", "//127.0.0.1:");
  return [servers].flat().includes(server) || byNumber(demo) === byNumber(server);
}
