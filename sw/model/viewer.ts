// How a role or a group grants a permission. https://zulip.com/api/roles-and-permissions
import type { GroupSetting, Realm, UserGroup } from "../api/realm.ts";
import { DAY } from "./clock.ts";
import { isInGroup, ROLE, type Channel, type User } from "./directory.ts";
import { channelIdOf, type Narrow } from "./narrow.ts";

/** The user, and the organization as they see it. */
export interface Viewer {
  realm: Realm;
  self: User;
  groupIds: ReadonlySet<number>;
  channels: ReadonlyMap<number, Channel>;
  people: { get(userId: number): User | undefined };
  stored: { groups: { value: readonly UserGroup[] | undefined } };
}

/** The lowest role that each value of an integer policy admits. Any other value admits nobody. */
export type Policy = Partial<Record<number, number | "full">>;
const { moderator, member } = ROLE;

export function isInAny(
  { self, groupIds }: Viewer,
  ...settings: (GroupSetting | undefined)[]
): boolean {
  return settings.some((setting) => isInGroup(setting, self.user_id, groupIds));
}

function meets({ self, realm }: Viewer, lowest: Policy[number], now: number): boolean {
  if (lowest !== "full") return self.role <= (lowest ?? 0);
  const isNew = now - Date.parse(self.date_joined ?? "") < realm.waiting_period_threshold * DAY;
  return self.role <= (isNew && realm.waiting_period_threshold > 0 ? moderator : member);
}

/** Goes by the group on servers that have one, since its old policy is then only a rough copy. */
export function holds(
  viewer: Viewer,
  group: GroupSetting | undefined,
  lowest: Policy[number],
  now: number,
): boolean {
  return group === undefined ? meets(viewer, lowest, now) : isInAny(viewer, group);
}

export function channelOf(viewer: Viewer, narrow: Narrow): Channel | undefined {
  return viewer.channels.get(channelIdOf(narrow) ?? 0);
}
