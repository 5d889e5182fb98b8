import process from "node:process";

/**
 * The server and the three logins, from the environment.
 * @throws an error of one line that says what is missing or wrong, and never holds a password.
 */
export function readSettings(env = process.env) {
  const names = ["ZULIP_SITE", "ZULIP_MEMBER", "ZULIP_COLLEAGUE", "ZULIP_ADMIN"];
  const missing = names.filter((name) => !env[name]?.trim());
  if (missing.length > 0) {
    throw new Error(
      `set ${missing.join(", ")} (the site as https://chat.example.com, each login as email:password)`,
    );
  }

  const address = env.ZULIP_SITE.trim();
  const url = URL.parse(address.includes("://") ? address : `https://${address}`);
  if (!url?.protocol.match(/^https?:$/)) {
    throw new Error("ZULIP_SITE must be an address such as https://chat.example.com");
  }

  const [member, colleague, admin] = names.slice(1).map((name) => {
    // A password may hold colons, so the first one divides.
    const [, email, password] = /^\s*([^:\s]+@[^:\s]+):(.+)$/s.exec(env[name]) ?? [];
    if (!email) throw new Error(`${name} must be email:password`);
    return { email, password };
  });
  if (member.email.toLowerCase() === colleague.email.toLowerCase()) {
    throw new Error("ZULIP_MEMBER and ZULIP_COLLEAGUE must be different people");
  }
  return { origin: url.origin, member, colleague, admin };
}
