import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { actAs, LOGINS } from "../support/demo.ts";
import { buildCommand } from "./command.ts";
import { connectPeers } from "./relay/support.ts";
import { serve, tempFolder } from "./support.ts";

const command = await buildCommand();
afterAll(() => command.remove());

const FREE_PORTS = ["--port=0", "--demo-port=0"];

test("it serves the app, and a demo that accepts a login", async () => {
  const bulb = command.start([...FREE_PORTS, "--demo=still", `--data-dir=${tempFolder()}`]);
  const origin = await bulb.ready();
  expect(await (await fetch(origin)).text()).toContain("Bulb");
  const { demo } = await (await fetch(`${origin}/config.json`)).json();
  expect(await actAs(LOGINS.member, demo).logIn()).toMatchObject({ userId: LOGINS.member.id });
  expect(await bulb.kill("SIGTERM")).toMatchObject({ code: 0, stderr: "" });
});

test("--version and --help answer and exit", async () => {
  const version = await command.start(["--version"]).exited;
  expect(version).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  const help = await command.start(["--help"]).exited;
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining("--push-host") });
});

test("each reason not to start is one line", async () => {
  const { port } = await serve(() => new Response());
  const file = join(tempFolder({ file: "" }), "file");
  const cases = [
    [["--prot"], {}, 2, 'unknown option "--prot"'],
    [[`--port=${port}`], {}, 1, `port ${port} is already in use; choose another with --port`],
    [[`--demo-port=${port}`, "--demo=still"], {}, 1, "choose another with --demo-port"],
    [[`--data-dir=${file}`], {}, 1, "cannot use --data-dir"],
    [[], { BULB_STORAGE_KEY: "short" }, 1, "BULB_STORAGE_KEY must hold"],
  ];
  for (const [args, env, code, reason] of cases) {
    const result = await command.start([...FREE_PORTS, "--demo=off", ...args], env).exited;
    expect(result).toEqual({ code, stdout: "", stderr: expect.stringMatching(/^bulb: .*\n$/) });
    expect(result.stderr).toContain(reason);
  }
});

test("killed again and again while messages flow, the relay misses none", async () => {
  const { demo, service, subscribe, queues } = await connectPeers();
  const args = ["--port=0", `--zulip=${demo.origin}`, `--push-host=${service.host}`];
  args.push(`--data-dir=${tempFolder()}`);
  let bulb = command.start(args);
  const device = await subscribe(await bulb.ready());

  const sent = [];
  const send = async (count) => {
    while (count-- > 0) sent.push(await demo.colleague.sendDirect([LOGINS.member.id], "Flow"));
  };
  const pushedIds = () => device.pushes.map(({ payload }) => payload.messageId);
  const KILLS = 3;
  for (let round = 0; round < KILLS; round++) {
    await send(2);
    await expect.poll(pushedIds, { interval: 5 }).toContain(sent.at(-1));
    // The kill lands somewhere among these, and the next two arrive while nothing runs.
    await send(2);
    await Promise.all([send(2), bulb.kill("SIGKILL")]);
    await send(2);
    bulb = command.start(args);
    await bulb.ready();
  }

  await expect.poll(() => [...new Set(pushedIds())]).toEqual(sent);
  // A push that was in flight at a kill is sent again, since its fate is unknown.
  expect(pushedIds().length - sent.length).toBeLessThanOrEqual(KILLS);

  expect(queues()).toHaveLength(1);
  const { code, stdout } = await bulb.kill("SIGTERM");
  expect(code).toBe(0);
  expect(queues()).toEqual([]);
  expect(stdout).toContain("relay resumed watched=1");
});
