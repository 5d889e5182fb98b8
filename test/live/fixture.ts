import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { isIP } from "node:net";
import { connect } from "node:tls";
import { test as base, expect } from "@playwright/test";
import { App } from "../e2e/support/app.ts";
import { startHost } from "../e2e/support/host.ts";
import { borrowOrganization, type Organization } from "./organization.ts";

/** Bulb is served as by `bulb --zulip`, and the browser can reach no other server. */
export const test = base.extend<{ organization: Organization; app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  organization: ({}, use) => borrowOrganization(use),

  async app({ organization }, use) {
    const site = new URL(organization.origin);
    const host = await startHost("zulip", site.origin);
    const app = new App(host, organization, { reaches: site.hostname, args: await trust(site) });
    await app.launch();
    await use(app);
    const errors = await app.close();
    await host.close();
    expect(errors, "uncaught errors and policy violations").toEqual([]);
  },
});

/** Has Chromium accept the certificate that Node accepts, so that NODE_EXTRA_CA_CERTS serves both. */
async function trust({ protocol, hostname: host, port }: URL): Promise<string[]> {
  if (protocol !== "https:" || !process.env.NODE_EXTRA_CA_CERTS) return [];
  const socket = connect({ host, port: Number(port || 443), servername: isIP(host) ? "" : host });
  await once(socket, "secureConnect");
  const { publicKey } = new X509Certificate(socket.getPeerCertificate().raw);
  socket.destroy();
  const key = publicKey.export({ type: "spki", format: "der" });
  return [
    `--ignore-certificate-errors-spki-list=${createHash("sha256").update(key).digest("base64")}`,
  ];
}
