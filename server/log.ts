/** Records one happening. Fields never hold keys, tokens, push endpoints or message text. */
export type Log = (event: string, fields?: Record<string, string | number>) => void;

export const consoleLog: Log = (event, fields = {}) => {
  // Quoting keeps a value with a line break from passing for a line of its own.
  const pairs = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  console.log([new Date().toISOString(), event, ...pairs].join(" "));
};
