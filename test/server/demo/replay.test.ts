import { readdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { serve } from "../../../server/demo/http/serve.ts";
import { lanternIcon } from "../../../server/demo/media/pictures.ts";
import { Flag } from "../../../server/demo/org/messages.ts";
import { addUser } from "../../../server/demo/org/org.ts";
import { seededRandom } from "../../../server/demo/random.ts";
import { actAs } from "../../support/demo-actor.ts";
import { createFakeClock } from "../../support/fake-clock.ts";
import { differences } from "./differences.ts";
import { createRecordedOrg, ORIGIN, person, post, START } from "./recorded-org.ts";
import { type Outcome, readSteps, Replay, type Staging } from "./replay.ts";

const clock = createFakeClock(START);
const org = createRecordedOrg(clock, seededRandom(1));
const replay = new Replay(org, clock);
const [ada, cleo, kit] = ["ada", "cleo", "kit"].map((name) => person(org, name));
const firstKitKey = kit.apiKey;

const wait = (seconds: number) => ({ before: () => clock.advance(seconds * 1000) });
const waitUntil = (time: number) => ({ before: () => clock.advance(time * 1000 - clock.now()) });
const withKey = (login: string) => ({ credentials: () => login });

/** By recording and step. */
const STAGING: Record<string, Staging> = {
  "08.2": { opens: 1 },
  "10.1": { opens: 1 },
  "10.3": { opens: 1 },
  "10.4": { opens: 4 },
  "10.5": { opens: 4 },
  "12.3": { opens: 2 },
  "13.0": { before: () => [1, 2, 3].map((n) => post(org, "ben", [8, "merging"], `Line ${n}.`)) },
  "20.0": { before: () => (ada.settings.wildcard_mentions_notify = true) },
  "20.26": wait(22),
  "21.0": {
    before() {
      org.settings.message_content_edit_limit_seconds = 600;
      org.settings.message_content_delete_limit_seconds = 600;
    },
  },
  "25.0": { before: () => post(org, "ben", [8, "reactions"], "React to this.") },
  "26.19": { before: () => post(org, "ben", [11, "beans"], "Out of sight.") },
  "27.0": { before: () => post(org, "ben", [8, "typing"], "To be edited.") },
  "28.0": waitUntil(1_797_728_960),
  "33.0": { before: () => (org.lastIds.message = 135) },
  "34.0": { before: () => (org.lastIds.user = 17) },
  "34.15": { credentials: () => `user11@chat.example.com:${cleo.apiKey}` },
  "35.0": {
    before() {
      addUser(org, { name: "Wick Bot", email: "wick-bot@chat.example.com", isBot: true });
      Object.assign(org.lastIds, { group: 55, message: 143 });
    },
  },
  "37.0": waitUntil(1_797_728_981),
  "40.20": wait(4),
  "45.1": withKey("ada@example.com:short"),
  "45.2": withKey(`ada@example.com:${"x".repeat(32)}`),
  "45.3": withKey(`ben@example.com:${ada.apiKey}`),
  "45.8": { opens: 6 },
  "45.9": withKey(`kit@example.com:${firstKitKey}`),
  "45.10": withKey(`kit@example.com:${firstKitKey}`),
  "45.13": { opens: 12 },
  "48.3": wait(690),
  "49.0": {
    async before() {
      const client = actAs(ada, { origin: ORIGIN, fetch: (request) => serve(org, request) });
      const { queue_id } = await client.post("/register");
      const path = await client.upload(new File([lanternIcon.bytes()], "wide.png"));
      replay.aliases
        .set("e962b570-8c3d-4de9-af47-e077ad530e49", queue_id)
        .set("/user_uploads/2/3e/I9PSY9c6RLlIiWnuBQrxNfFh/wide.png", path)
        .set(
          "/thumbnail/2/3e/I9PSY9c6RLlIiWnuBQrxNfFh/wide.png",
          path.replace("user_uploads", "thumbnail"),
        )
        .set("emoji_api.ba63afb2edaf.json", "emoji_api.json");
    },
  },
  "49.13": withKey(`ada@example.com:${"x".repeat(32)}`),
  "51.0": {
    before() {
      org.lastIds.message = 264;
      post(org, "ben", "ada", "The last of many.");
      for (const [id, flags] of ada.flags) ada.flags.set(id, flags | Flag.read);
    },
  },
};

/** Where the demo is knowingly simpler than the real server. */
const ACCEPTED: [reason: string, steps: string[], paths: RegExp][] = [
  [
    "A bad parameter is described in other words",
    ["04.4", "17.11", "30.17", "32.21", "36.11", "36.12", "38.19", "44.7"],
    /^\.body\.msg:/,
  ],
  ["System groups are described in other words", ["03.0"], /groups\.0\.description:/],
  ["A space before a line break is dropped", ["18.6"], /\.message\.content:/],
  ["The notice does not name the old and new posters", ["35.4", "35.22"], /\.message\.content:/],
];

const files = readdirSync(new URL("fixtures", import.meta.url)).filter((f) =>
  /^\d.*jsonl$/.test(f),
);
const outcomes = new Map<string, Outcome[]>();

// Each recording builds on those before it, so all are played first, in order.
beforeAll(async () => {
  for (const file of files.sort()) {
    const staging = ({ step }: { step: number }) => STAGING[`${file.slice(0, 2)}.${step}`] ?? {};
    outcomes.set(file, await replay.play(readSteps(file), staging));
  }
}, 60_000);

test.each(files)("the demo answers as the real server did in %s", (file) => {
  const found = outcomes.get(file)!.flatMap(({ step, recorded, replayed }) => {
    const id = `${file.slice(0, 2)}.${step.step}`;
    const accepted = ACCEPTED.filter(([, steps]) => steps.includes(id));
    const all = differences(recorded, replayed);
    const stale = accepted.filter(([, , paths]) => !all.some((line) => paths.test(line)));
    return [
      ...all.filter((line) => !accepted.some(([, , paths]) => paths.test(line))),
      ...stale.map(([reason]) => `no longer differs: ${reason}`),
    ].map((line) => `${id} ${line}`);
  });
  expect(found).toEqual([]);
});
