/** All that the journeys ask of a browser. Elements are named by CSS selectors. */
export interface Driver {
  goto(url: string): Promise<void>;
  /** Runs a function in the page. Its arguments and result must survive JSON. */
  evaluate<Result>(
    script: (...args: never[]) => Result,
    ...args: unknown[]
  ): Promise<Awaited<Result>>;
  click(selector: string): Promise<void>;
  type(selector: string, text: string): Promise<void>;
  /** Gives a file to a file input. */
  choose(selector: string, path: string): Promise<void>;
  screenshot(): Promise<Uint8Array>;
  /** Ends the browser's process, and leaves its profile. */
  quit(): Promise<void>;
}

export interface LaunchOptions {
  /** The folder in which the browser keeps its data. */
  profile: string;
  /** A SOCKS5 proxy for all but loopback, which keeps the browser off the internet. */
  proxy: URL;
  /** Source that runs in each page before the page's own. */
  preload: string;
  width: number;
  height: number;
  isDark: boolean;
}

export type Launch = (options: LaunchOptions) => Promise<Driver>;
