// Every way in which logging in fails, in words, each with a next step.
import { describeError, NetworkError, ZulipError } from "../../sw/api/errors.ts";
import { LEVEL } from "../../sw/api/levels.ts";
import type { ServerSettings } from "../../sw/api/login.ts";
import { MINUTE } from "../../sw/model/clock.ts";
import type { ServerAddress } from "../../sw/model/server-address.ts";
import { ZuliprcError } from "../../sw/model/zuliprc.ts";

export class LoginProblem extends Error {
  override readonly name = "LoginProblem";

  constructor(
    what: string,
    readonly nextStep: string,
    readonly link?: { href: string; label: string },
  ) {
    super(what);
  }
}

/** What was being tried when it failed. */
export interface Attempt {
  server: string;
  step: "address" | "password" | "key";
  isDeviceOnline: boolean;
}

export function addressProblem(address: Exclude<ServerAddress, { origin: string }>): LoginProblem {
  const example = "It looks like your-org.zulipchat.com or chat.example.com.";
  switch (address.problem) {
    case "empty":
      return new LoginProblem("Enter the address of your Zulip server.", example);
    case "malformed":
      return new LoginProblem("That is not a web address.", example);
    case "email":
      return new LoginProblem("That is an email address. Bulb needs the server’s first.", example);
    case "insecure":
      return new LoginProblem(
        "Plain HTTP would show your password to the network.",
        `Use https://${address.host} instead.`,
      );
  }
}

/** Why Bulb cannot log in to a server that has answered, if it cannot. */
export function serverProblem(settings: ServerSettings): LoginProblem | undefined {
  if (settings.zulip_feature_level < LEVEL.oldestSupported) {
    return new LoginProblem(
      `This server runs Zulip ${settings.zulip_version}, which is too old.`,
      "Bulb needs Zulip 9.0 or newer. Ask the server’s administrator to upgrade.",
    );
  }
  return settings.realm_name === undefined ? noOrganization() : undefined;
}

export function fileProblem(error: unknown): LoginProblem {
  return new LoginProblem(
    error instanceof ZuliprcError ? error.message : "That file could not be read.",
    "Zulip gives you a new one under Personal settings, Account & privacy, API key.",
  );
}

export function explainFailure(error: unknown, attempt: Attempt): LoginProblem {
  if (error instanceof LoginProblem) return error;
  if (error instanceof NetworkError) return explainSilence(error, attempt);
  if (error instanceof ZulipError) return explainRefusal(error, attempt);
  return new LoginProblem(
    "Bulb could not set itself up on this device.",
    `Check that the browser lets this site store data, then try again. (${describeError(error)})`,
  );
}

function explainSilence(error: NetworkError, { server, isDeviceOnline }: Attempt): LoginProblem {
  const { host } = new URL(server);
  const link = { href: server, label: `Open ${host}` };
  switch (error.reason) {
    case "unreadable":
      return new LoginProblem(
        `${host} answered, but not as a Zulip server.`,
        "Check the address. On public Wi-Fi, sign in to the network first.",
        link,
      );
    case "server":
      return new LoginProblem(error.message, "It may be restarting. Try again in a minute.", link);
    case "timeout":
      return new LoginProblem(
        `${host} took too long to answer.`,
        "Check the address and your connection, then try again.",
        link,
      );
    case "unreachable":
      // A browser tells a page none of these causes apart.
      return isDeviceOnline
        ? new LoginProblem(
            `Bulb could not reach a Zulip server at ${host}.`,
            "The address may be wrong, the server’s certificate may not be trusted, or a proxy may be blocking requests from other sites (CORS). Opening it shows which.",
            link,
          )
        : new LoginProblem(
            `This device is offline, so Bulb could not reach ${host}.`,
            "Connect, then try again. After the first login, Bulb works offline.",
          );
  }
}

/** https://zulip.com/api/rest-error-handling */
function explainRefusal(error: ZulipError, { server, step }: Attempt): LoginProblem {
  const reset = { href: `${server}/accounts/password/reset/`, label: "Reset your password" };
  if (error.status === 429) {
    const minutes = Math.ceil((error.retryAfterMs ?? MINUTE) / MINUTE);
    const wait = `Try again in ${minutes <= 1 ? "a minute" : `${minutes} minutes`}`;
    return new LoginProblem(
      "There have been too many attempts.",
      step === "password" ? `${wait}, or use an API key now.` : `${wait}.`,
    );
  }
  switch (error.code) {
    case "AUTHENTICATION_FAILED":
      return new LoginProblem("The email or password is incorrect.", "Check both.", reset);
    case "USER_DEACTIVATED":
      return new LoginProblem(
        "This account has been deactivated.",
        "An administrator of the organization can reactivate it.",
      );
    case "REALM_DEACTIVATED":
      return new LoginProblem(
        "This organization has been deactivated.",
        "Ask its owner whether it has moved to another address.",
      );
    case "PASSWORD_AUTH_DISABLED":
      return new LoginProblem("This organization has turned passwords off.", "Use an API key.");
    case "PASSWORD_RESET_REQUIRED":
      return new LoginProblem("Your password has been disabled.", "Choose a new one.", reset);
    case "NONEXISTENT_SUBDOMAIN":
      return noOrganization();
  }
  // The only request that `server_settings` refuses is one for an unknown subdomain.
  if (step === "address") return noOrganization();
  const reason = `The server says: ${error.message.replace(/\.?$/, ".")}`;
  // With a key, a wrong one and a deactivated account have the same code.
  return step === "key" && error.status === 401
    ? new LoginProblem(
        reason,
        "Check that the key is current and belongs to this email. For a deactivated account, ask an administrator.",
      )
    : new LoginProblem(reason, "Check what you entered, then try again.");
}

function noOrganization(): LoginProblem {
  return new LoginProblem(
    "This Zulip server has no organization at that address.",
    "Check the first part of it, as in your-org.zulipchat.com.",
  );
}
