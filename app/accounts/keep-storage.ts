/** Asks the browser not to clear drafts and history when the disk runs low. Says if it agreed. */
export async function keepStorage(): Promise<boolean> {
  return "storage" in navigator && navigator.storage.persist().catch(() => false);
}

/** `undefined` where the browser cannot be asked. */
export async function isStorageKept(): Promise<boolean | undefined> {
  return "storage" in navigator ? navigator.storage.persisted().catch(() => undefined) : undefined;
}

/** Browsers that said no at login say yes to an installed app. */
export function keepStorageOnceInstalled(): void {
  if (matchMedia("(display-mode: standalone)").matches) void keepStorage();
  addEventListener("appinstalled", () => void keepStorage());
}
