/** What notifications take from the worker's global scope, so that tests can stand in for it. */
export interface Platform {
  registration: Pick<
    ServiceWorkerRegistration,
    "scope" | "showNotification" | "getNotifications"
  > & {
    pushManager?: Pick<PushManager, "getSubscription" | "subscribe">;
    sync?: { register(tag: string): Promise<void> };
  };
  clients: Pick<Clients, "matchAll" | "openWindow">;
  navigator: {
    locks: Pick<LockManager, "query">;
    setAppBadge?(count: number): Promise<void>;
  };
  /** Absent on iOS until the app is installed. */
  Notification?: { permission: NotificationPermission };
}

/** Runs tasks one at a time, in the order given. */
export function takingTurns() {
  let last: Promise<unknown> = Promise.resolve();
  return <Result>(task: () => Promise<Result>): Promise<Result> => {
    const turn = last.then(task);
    last = turn.catch(() => undefined);
    return turn;
  };
}
