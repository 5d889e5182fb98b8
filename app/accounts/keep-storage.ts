/** Asks the browser not to clear drafts and history when the disk runs low. Says if it agreed. */
export async function keepStorage(): Promise<boolean> {
  return "storage" in navigator && navigator.storage.persist().catch(() => false);
}
