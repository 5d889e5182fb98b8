import { DAY, SECOND } from "../../../sw/model/clock.ts";
import { DEMO_PASSWORD, LOGINS } from "../logins.ts";
import { addAccount, addChannel, addSubscribers, now } from "../org/org.ts";
import { SystemGroup } from "../org/settings.ts";
import { type Org, Role } from "../org/types.ts";

/** Who is in the "empty" demo beside the three logins. They have the same password. */
export const OTHER_PEOPLE = {
  priya: { id: 11, name: "Priya Raman", email: "priya@example.com", password: DEMO_PASSWORD },
  jonas: { id: 12, name: "Jonas Weber", email: "jonas@example.com", password: DEMO_PASSWORD },
} as const;

/** The channels that the "empty", "still" and "lively" demos all have. */
export const CHANNEL_IDS = { general: 1, announce: 2, design: 7 } as const;

export function addLogins(org: Org): void {
  const joinedAt = now(org) - (400 * DAY) / SECOND;
  addAccount(org, { ...LOGINS.admin, joinedAt, role: Role.owner });
  addAccount(org, { ...LOGINS.member, joinedAt });
  addAccount(org, { ...LOGINS.colleague, joinedAt });
}

/** Five people in three channels, and no messages: a clean start for tests. */
export function seedEmpty(org: Org): void {
  addLogins(org);
  for (const person of Object.values(OTHER_PEOPLE)) addAccount(org, person);
  for (const [name, id] of Object.entries(CHANNEL_IDS)) {
    const canSend = name === "announce" ? SystemGroup.administrators : SystemGroup.everyone;
    addSubscribers(
      org,
      addChannel(org, { id, name, canSend, isDefault: true }),
      org.accounts.keys(),
    );
  }
}
