// Installing the worker, and handing over from one version to the next.
import { signal } from "@preact/signals";
import type { Workbox } from "workbox-window";
import { HOUR } from "../../sw/model/clock.ts";

const SCRIPT_URL = new URL("sw.js", document.baseURI).href;

/** Whether a new version has been downloaded, and waits for the user's word to take over. */
export const isUpdateWaiting = signal(false);

/** False on an insecure origin, and in browsers or private windows that have no service workers. */
export const isWorkerSupported = "serviceWorker" in navigator && "locks" in navigator;

let workbox: Promise<Workbox> | undefined;

/** Installs the worker, or looks for a new version of it. */
export function register(): Promise<Workbox> {
  return (workbox ??= (async () => {
    const { Workbox } = await import("workbox-window");
    const instance = new Workbox(SCRIPT_URL);
    instance.addEventListener("waiting", () => (isUpdateWaiting.value = true));
    await instance.register({ immediate: true });
    // A window can stay open for weeks, and only a navigation makes the browser look by itself.
    setInterval(() => void instance.update().catch(() => undefined), HOUR);
    return instance;
  })().catch((error: unknown) => {
    workbox = undefined;
    throw error;
  }));
}

/** The worker to talk to. On a first visit, this waits until it has cached the app. */
export async function activeWorker(): Promise<ServiceWorker> {
  const { controller } = navigator.serviceWorker;
  if (controller?.scriptURL === SCRIPT_URL && controller.state !== "redundant") return controller;

  await register();
  // Registering again costs nothing, and brings the worker back if the site's data was cleared.
  const registration = await navigator.serviceWorker.register(SCRIPT_URL);
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  while (worker && worker.state !== "activated" && worker.state !== "redundant") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  if (worker?.state === "activated") return worker;
  throw new Error("Bulb could not finish installing. Check the connection and the free space.");
}
