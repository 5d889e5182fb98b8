/** What message content needs from the account that it is shown in. */
export interface ContentHost {
  /** The organization's origins: the one that requests go to, then any others that it goes by. */
  origins: readonly string[];
  userId: number;
  isInGroup: (groupId: number) => boolean;
  /** Maps the absolute URL of a file on the server to an address that the page can load. */
  mediaUrl: (url: string) => string;
  openUser: (userId: number, anchor: Element) => void;
  /** Saves an upload, given its absolute URL on the server. */
  download: (url: string, name: string) => void;
}
