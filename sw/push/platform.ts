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
