import { expect, test } from "vitest";
import { parseCommand } from "../../server/options.ts";

const options = (...args) => parseCommand(args).options;

test("with no flags, the lively demo is served on loopback", () => {
  expect(options()).toEqual({
    host: "127.0.0.1",
    port: 8080,
    servers: [],
    demo: "lively",
    demoPort: 8081,
    dataDir: ".bulb",
    pushHosts: [],
  });
});

test("--zulip turns the demo off unless it is asked for", () => {
  expect(options("--zulip", "chat.example.com").demo).toBe("off");
  expect(options("--zulip", "chat.example.com", "--demo=still").demo).toBe("still");
});

test("servers become origins, however they were typed", () => {
  const typed = [
    " HTTPS://Chat.Example.com/login/ ",
    "chat.example.com",
    "chat.example.com:8443/#inbox",
    "localhost:9991",
  ];
  expect(options(...typed.flatMap((address) => ["--zulip", address])).servers).toEqual([
    "https://chat.example.com",
    "https://chat.example.com:8443",
    "http://localhost:9991",
  ]);
});

test("push hosts keep a typed port, the default one too", () => {
  const typed = ["Push.Example.com", "push.example.com:443", "http://127.0.0.1:9000/", "[::1]:80"];
  expect(options(...typed.map((host) => `--push-host=${host}`)).pushHosts).toEqual([
    "push.example.com",
    "push.example.com:443",
    "127.0.0.1:9000",
    "[::1]:80",
  ]);
});

test.each([
  [["--prot", "1"], 'unknown option "--prot"'],
  [["--constructor"], 'unknown option "--constructor"'],
  [["serve"], 'unknown argument "serve"'],
  [["--port"], "--port needs a value"],
  [["--zulip", "--port", "1"], "--zulip needs a value"],
  [["--port", "65536"], '--port must be a number from 0 to 65535, not "65536"'],
  [["--port", "-1"], "--port must be a number"],
  [["--demo-port", "1\n2"], "--demo-port must be a number"],
  [["--port", "8081"], "move it with --demo-port"],
  [["--demo", "loud"], "--demo must be lively, still, large or off"],
  [["--zulip", "ftp://chat.example.com"], "--zulip must be an address"],
  [["--zulip", "http://chat.example.com"], "--zulip must be an HTTPS address"],
  [["--push-host", "push.example.com/path"], "--push-host must be host or host:port"],
  [["--push-host", "push.example.com:99999"], "--push-host must be host or host:port"],
])("%j is refused in one line", (args, reason) => {
  expect(() => parseCommand(args)).toThrow(reason);
  expect(() => parseCommand(args)).toThrow(/^.*$/);
});
