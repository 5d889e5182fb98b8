// The steps of logging in. Each throws a `LoginProblem`.
import type { ServerSettings } from "../../sw/api/login.ts";
import { readServerAddress } from "../../sw/model/server-address.ts";
import { MAX_ZULIPRC_BYTES, parseZuliprc } from "../../sw/model/zuliprc.ts";
import type { AskParams } from "../../sw/protocol.ts";
import { keepStorage } from "../accounts/keep-storage.ts";
import { ask } from "../link/ask.ts";
import { loadDevice } from "../state/device.ts";
import { addressProblem, explainFailure, fileProblem, serverProblem } from "./problems.ts";

export interface Organization extends ServerSettings {
  server: string;
}

export async function findOrganization(typed: string): Promise<Organization> {
  const address = readServerAddress(typed);
  if ("problem" in address) throw addressProblem(address);
  const server = address.origin;
  const settings = await ask("inspectServer", { server }).catch((error: unknown) => {
    throw explainFailure(error, { server, step: "address", isDeviceOnline: navigator.onLine });
  });
  const problem = serverProblem(settings);
  if (problem) throw problem;
  return { ...settings, server };
}

/** Gives the account's id, once the account is among `accounts`. */
export async function logIn(login: AskParams<"logIn">): Promise<string> {
  const accountId = await ask("logIn", login).catch((error: unknown) => {
    const step = "password" in login ? "password" : "key";
    throw explainFailure(error, { server: login.server, step, isDeviceOnline: navigator.onLine });
  });
  await loadDevice();
  void keepStorage();
  return accountId;
}

export async function logInWithFile(file: File): Promise<string> {
  const login = await file
    .slice(0, MAX_ZULIPRC_BYTES + 1)
    .arrayBuffer()
    .then((buffer) => parseZuliprc(new Uint8Array(buffer)))
    .catch((error: unknown) => {
      throw fileProblem(error);
    });
  await findOrganization(login.server);
  return logIn(login);
}
