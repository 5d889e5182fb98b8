/** Empty where the browser does not tell: WebKitGTK has no `navigator.storage`. */
export async function estimateStorage(): Promise<StorageEstimate> {
  return "storage" in navigator ? navigator.storage.estimate() : {};
}

/** Whether the user has asked the browser to download less. */
export function isSavingData(): boolean {
  return (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;
}
