import { DAY, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { setPresence } from "../actions/activity.ts";
import { storeAvatar } from "../actions/users.ts";
import { DEMO_PASSWORD, LOGINS } from "../logins.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { lanternIcon, portrait } from "../media/pictures.ts";
import { addCustomEmoji, emojiByName } from "../org/emoji.ts";
import {
  addAccount,
  addChannel,
  addGroup,
  addSubscribers,
  addUser,
  now,
  subscriptionOf,
} from "../org/org.ts";
import { SystemGroup } from "../org/settings.ts";
import { type Account, type Channel, type Org, Role } from "../org/types.ts";
import { CHANNEL_IDS, OTHER_PEOPLE } from "./empty.ts";

interface Profile {
  name: string;
  email?: string;
  title: string;
  pronouns: string;
  timezone: string;
  role?: number;
  status?: [emoji: string, text: string];
  /** Minutes since the person was last active. */
  away?: number;
  hasPhoto?: false;
}

const [SHE, HE, THEY] = ["she/her", "he/him", "they/them"];

// prettier-ignore
const PEOPLE = {
  olivia: { ...LOGINS.admin, title: "Founder", pronouns: SHE, timezone: "Europe/London", role: Role.owner },
  maya: { ...LOGINS.member, title: "Product designer", pronouns: SHE, timezone: "Europe/Stockholm" },
  theo: { ...LOGINS.colleague, title: "App developer", pronouns: HE, timezone: "Africa/Lagos" },
  priya: { ...OTHER_PEOPLE.priya, title: "Firmware engineer", pronouns: SHE, timezone: "Asia/Kolkata", status: ["working_on_it", "At the test bench"] },
  jonas: { ...OTHER_PEOPLE.jonas, title: "Industrial designer", pronouns: HE, timezone: "Europe/Berlin" },
  sofia: { name: "Sofia Marino", title: "Marketing lead", pronouns: SHE, timezone: "Europe/Rome", status: ["coffee", "Back in ten"], away: 8 },
  kenji: { name: "Kenji Sato", title: "Electrical engineer", pronouns: HE, timezone: "Asia/Tokyo", role: Role.moderator },
  amara: { name: "Amara Diallo", title: "Field research", pronouns: SHE, timezone: "Africa/Dakar", status: ["tent", "In the field until Friday"] },
  lucas: { name: "Lucas Ferreira", title: "Operations", pronouns: HE, timezone: "America/Sao_Paulo", away: 95 },
  noor: { name: "Noor Haddad", title: "Customer support", pronouns: THEY, timezone: "Asia/Amman" },
  elena: { name: "Elena Petrova", title: "Optics", pronouns: SHE, timezone: "Europe/Sofia", status: ["palm_tree", "On holiday"], away: 4000 },
  sam: { name: "Sam Whitfield", title: "Photographer", pronouns: THEY, timezone: "America/Denver", role: Role.guest, away: 600, hasPhoto: false },
} satisfies Record<string, Profile>;

export type Person = keyof typeof PEOPLE;

type ChannelPlan = Partial<Channel> & { description: string; color: string; only?: Person[] };

// prettier-ignore
const CHANNELS = {
  general: { id: CHANNEL_IDS.general, color: "#76ce90", description: "Everything that concerns everyone", isDefault: true },
  announce: { id: CHANNEL_IDS.announce, color: "#f4ae55", description: "News from the founders", canSend: SystemGroup.administrators },
  engineering: { id: 3, color: "#4f8de4", description: "Firmware, electronics and the app", folderId: 1 },
  "field tests": { id: 4, color: "#53a063", description: "What happens to a lantern **outdoors**", folderId: 1 },
  random: { id: 5, color: "#b0a5fd", description: "Lunch, pets and puns" },
  "launch team": { id: 6, color: "#ee7e4a", description: "Planning the launch of the Firefly", isPrivate: true, sharesHistory: true, only: ["olivia", "maya", "theo", "sofia", "lucas"] },
  design: { id: CHANNEL_IDS.design, color: "#e79ab5", description: "Sketches, prototypes and reviews", folderId: 1 },
  support: { id: 8, color: "#a6c7e5", description: "What customers are asking", only: ["olivia", "noor", "lucas", "kenji"] },
} satisfies Record<string, ChannelPlan>;

export type ChannelName = keyof typeof CHANNELS;

export interface Team {
  people: Record<Person, Account>;
  channels: Record<ChannelName, Channel>;
}

function mapValues<K extends string, A, B>(table: Record<K, A>, convert: (value: A, key: K) => B) {
  const entries = Object.entries<A>(table).map(([key, value]) => [key, convert(value, key as K)]);
  return Object.fromEntries(entries) as Record<K, B>;
}

/** The people and channels of Lantern Works, a made-up company. */
export function addTeam(org: Org): Team {
  org.profileFields = [
    { id: 1, name: "Job title", type: 1 },
    { id: 2, name: "Pronouns", type: 8 },
    { id: 3, name: "Website", type: 5 },
  ];
  org.folders = [{ id: 1, name: "Product" }];
  const people = mapValues<Person, Profile, Account>(PEOPLE, (profile, key) =>
    addPerson(org, key, profile),
  );
  const { olivia, maya, jonas, elena, sam } = people;
  addUser(org, { name: "Dan Keller", email: "dan@example.com", isActive: false });
  addCustomEmoji(org, "firefly", jonas, lanternIcon);
  addGroup(org, {
    name: "designers",
    description: "Those who decide how it looks",
    members: new Set([maya.id, jonas.id, elena.id]),
    creatorId: olivia.id,
  });

  const staff = Object.values(people).filter((person) => person !== sam);
  const channels = mapValues<ChannelName, ChannelPlan, Channel>(
    CHANNELS,
    ({ color, only, ...fields }, name) => {
      const channel = addChannel(org, {
        ...fields,
        name,
        renderedDescription: renderMarkdown(org, fields.description).html,
        creatorId: olivia.id,
        createdAt: olivia.joinedAt,
      });
      const subscribers = only?.map((key) => people[key]) ?? staff;
      addSubscribers(
        org,
        channel,
        subscribers.map(({ id }) => id),
      );
      for (const person of subscribers) subscriptionOf(person, channel).color = color;
      return channel;
    },
  );
  addSubscribers(org, channels.design, [sam.id]);
  subscriptionOf(maya, channels.design).pin_to_top = true;
  subscriptionOf(maya, channels.random).is_muted = true;
  return { people, channels };
}

function addPerson(org: Org, key: Person, profile: Profile): Account {
  const { name, email = `${key}@example.com`, title, pronouns, status, away = 0 } = profile;
  const person = addAccount(org, {
    name,
    email,
    password: DEMO_PASSWORD,
    role: profile.role ?? Role.member,
    timezone: profile.timezone,
    joinedAt: now(org) - ((900 - 40 * org.lastIds.user) * DAY) / SECOND,
    status: status ? { ...emojiByName(org, status[0]), status_text: status[1] } : {},
    profile: {
      1: { value: title, rendered_value: `<p>${title}</p>` },
      2: { value: pronouns },
      3: { value: `https://example.com/team/${key}` },
    },
  });
  if (profile.hasPhoto !== false) storeAvatar(org, person, portrait(person.id, pronouns === SHE));
  const lastSeen = now(org) - (away * MINUTE) / SECOND;
  setPresence(org, person, lastSeen, away < 15 ? now(org) : lastSeen);
  return person;
}
