/** Empty where the browser does not tell: WebKitGTK has no `navigator.storage`. */
export async function estimateStorage(): Promise<StorageEstimate> {
  return "storage" in navigator ? navigator.storage.estimate() : {};
}
