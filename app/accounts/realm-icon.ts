/** An organization's icon is public, and its address may be relative to the server. */
export function realmIconUrl(server: string, icon: string | undefined): string | undefined {
  return icon?.startsWith("/") ? server + icon : icon;
}
