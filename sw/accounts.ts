// Logging in and out.
import { fetchApiKey, getOwnUser, getServerSettings, type Anonymous } from "./api/login.ts";
import type { Engine } from "./engine.ts";
import { SECOND } from "./model/clock.ts";
import { randomId } from "./model/random.ts";
import type { AskParams } from "./protocol.ts";
import { deleteAccountDatabase } from "./store/account.ts";
import { readAccounts } from "./store/device.ts";
import { getState } from "./store/state.ts";

/** Someone is watching a spinner, so these give up sooner than other requests. */
const LOGIN_TIMEOUT_MS = 20 * SECOND;

function connectionTo({ env }: Engine, server: string): Anonymous {
  return { server, fetch: env.fetch, clock: env.clock, timeoutMs: LOGIN_TIMEOUT_MS };
}

export function inspectServer(engine: Engine, server: string) {
  return getServerSettings(connectionTo(engine, server));
}

/** Checks the credentials with the server, stores them, and gives the account's id. */
export async function logIn(engine: Engine, login: AskParams<"logIn">): Promise<string> {
  const { server } = login;
  const anonymous = connectionTo(engine, server);
  const { email, api_key: apiKey } =
    "password" in login
      ? await fetchApiKey(anonymous, login.email, login.password)
      : { email: login.email, api_key: login.apiKey };
  const [user, settings] = await Promise.all([
    getOwnUser({ ...anonymous, credentials: { email, apiKey } }),
    getServerSettings(anonymous),
  ]);

  const id = await engine.device.writeOwned(async (tx) => {
    const known = (await readAccounts(tx)).find(
      (account) => account.server === server && account.userId === user.user_id,
    );
    const id = known?.id ?? randomId(engine.env.random);
    tx.put("accounts", id, {
      id,
      server,
      email,
      apiKey,
      userId: user.user_id,
      fullName: user.full_name,
      realmName: settings.realm_name ?? new URL(server).host,
      realmIcon: settings.realm_icon,
      featureLevel: settings.zulip_feature_level,
      addedAt: known?.addedAt ?? engine.env.clock.now(),
    });
    return id;
  });
  await engine.wake(id, true);
  return id;
}

/** Removes all of an account's data. It works offline, and finishes after a kill. */
export async function logOut(engine: Engine, accountId: string): Promise<void> {
  const session = await engine.session(accountId).catch(() => undefined);
  const queue = await session?.read((tx) => getState(tx, "queue")).catch(() => undefined);
  await engine.device.writeOwned((tx) => {
    tx.delete("accounts", accountId);
    tx.put("removals", accountId, true);
  });
  await engine.refresh();
  if (queue) session?.abandonQueue(queue.id);
  await finishRemovals(engine);
}

export async function finishRemovals(engine: Engine): Promise<void> {
  for (const accountId of await engine.device.read((tx) => tx.keys("removals"))) {
    await deleteAccountDatabase(accountId);
    for (const extension of engine.extensions) await extension.forget?.(accountId);
    await engine.device.writeOwned((tx) => tx.delete("removals", accountId));
  }
}
